import { createStore } from 'zustand/vanilla';
import { randomId } from '../lib/hash';
import {
  advance,
  mapHistory,
  nextStep,
  NO_HISTORY,
  record,
  skip,
  type Direction,
  type History,
  type TableChange,
} from '../notebook/history';
import { isSame, mergeNotebooks } from '../notebook/merge';
import { emptyNotebook, parseNotebook, type Cell, type Notebook } from '../notebook/schema';
import type { SavedNotebook } from '../storage/records';
import { Autosave } from './autosave';
import { claimStates, copyState, withOwnStates, withStateIds, type FillState } from './cell-state';
import { readHistory, type Draft, type SavedHistory } from './saved-history';
import type { Services } from './services';

export interface NotebookState {
  /** Unset for a notebook that is not saved, such as a link's. */
  id?: string;
  notebook: Notebook;
  history: History;
  /** Its cells wait for Run when it opens. */
  opensPaused: boolean;
}

interface Opening {
  opensPaused?: boolean;
}

export interface Creation extends Opening, Pick<SavedNotebook, 'origin'> {
  fillState?: FillState;
}

export interface EditOptions {
  mergeKey?: string;
  /** What was done to stored tables in the same step. */
  tables?: TableChange[];
}

/** Which edits have not run yet. */
export interface DraftHolder {
  holdDraft(draft: Cell, ran: Cell): void;
  draftsAmong(cells: readonly Cell[]): Draft[];
}

/** The notebook that a runtime works on. */
export class OpenNotebook {
  readonly state = createStore<NotebookState>(() => ({
    notebook: emptyNotebook(),
    history: NO_HISTORY,
    opensPaused: false,
  }));
  private autosave?: Autosave;

  constructor(
    private readonly services: Services,
    private readonly drafts: DraftHolder,
  ) {}

  get id(): string | undefined {
    return this.state.getState().id;
  }

  get current(): Notebook {
    return this.state.getState().notebook;
  }

  get history(): History {
    return this.state.getState().history;
  }

  /** Saves a new notebook, and opens it. A stream or a log that it names is copied, unless `fillState` says otherwise. */
  async create(written: Notebook, { fillState, origin, ...opening }: Creation = {}): Promise<void> {
    const { kinds, storage } = this.services;
    const copyIfNamed: FillState = async (state, newId, cell) => {
      if (cell[state.option] !== undefined) await copyState(storage, state, newId);
    };
    const [id, notebook] = [randomId(), await withOwnStates(kinds, written, fillState ?? copyIfNamed)];
    await storage.notebooks.put(id, notebook, origin);
    this.show(this.startAutosave(id, notebook), notebook, readHistory(undefined), opening);
  }

  async open(id: string, { signal, ...opening }: Opening & { signal?: AbortSignal } = {}): Promise<void> {
    const { notebooks, histories } = this.services.storage;
    await this.sync();
    const [saved, history] = await Promise.all([notebooks.get(id), histories.get(id)]);
    if (!saved)
      throw new Error(
        'This notebook is not in this browser. It may have been deleted, or made on another computer.',
      );
    const autosave = this.startAutosave(id, parseNotebook(saved.notebook));
    const recovered = autosave.recover();
    const notebook = await claimStates(this.services, id, recovered);
    if (!isSame(notebook, recovered)) autosave.save(notebook);
    if (!signal?.aborted) this.show(autosave, notebook, readHistory(history), opening);
  }

  /** Works on a notebook without saving it. */
  openUnsaved(notebook: Notebook = emptyNotebook()): void {
    this.autosave = undefined;
    this.state.setState({ id: undefined, notebook, history: NO_HISTORY, opensPaused: false });
  }

  /** Every change by the user goes through here, and so is saved and can be undone. */
  edit(edit: (notebook: Notebook) => Notebook, { mergeKey, tables = [] }: EditOptions = {}): void {
    const before = this.current;
    const after = withStateIds(this.services.kinds, edit(before), before);
    if (after !== before || tables.length > 0)
      this.set(after, record(this.history, { before, after, tables, mergeKey }));
  }

  /** The notebook's part in an Undo or a Redo. `undo.ts` sees to the tables. */
  takeStep(direction: Direction): void {
    const step = nextStep(this.history, direction);
    if (!step) return;
    const { notebook } = mergeNotebooks(step.before, step.after, this.current);
    // A cell that the step leaves alone stays the very same, and so a draft stays a draft.
    const cells = notebook.cells.map(
      (cell) => this.current.cells.find((own) => own.name === cell.name && isSame(own, cell)) ?? cell,
    );
    this.set({ ...notebook, cells }, advance(this.history, direction));
  }

  skipStep(direction: Direction): void {
    this.set(this.current, skip(this.history, direction));
  }

  /** Changes the notebook as if it had always been so. */
  rewrite(change: (notebook: Notebook) => Notebook): void {
    this.set(change(this.current), mapHistory(this.history, change));
  }

  /** Call when a draft has run. */
  saveDrafts(): void {
    this.autosave?.save(this.current, {
      ...this.history,
      drafts: this.drafts.draftsAmong(this.current.cells),
    });
  }

  /** Saves what is not saved yet, and takes in what other tabs have. */
  async sync(): Promise<void> {
    await this.autosave?.sync();
  }

  private set(notebook: Notebook, history: History): void {
    this.autosave?.save(notebook, { ...history, drafts: this.drafts.draftsAmong(notebook.cells) });
    this.state.setState({ notebook, history });
  }

  private startAutosave(id: string, stored: Notebook): Autosave {
    const autosave: Autosave = new Autosave(this.services, id, stored, (notebook) => {
      if (this.autosave === autosave) this.state.setState({ notebook });
    });
    return autosave;
  }

  private show(
    autosave: Autosave,
    notebook: Notebook,
    { drafts, ...history }: SavedHistory,
    { opensPaused = false }: Opening,
  ): void {
    for (const cell of notebook.cells) {
      const held = drafts.find(({ draft }) => isSame(draft, cell));
      if (held) this.drafts.holdDraft(cell, held.ran);
    }
    this.autosave = autosave;
    this.state.setState({ id: autosave.id, notebook, history, opensPaused });
  }
}
