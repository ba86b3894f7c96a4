import { createStore } from 'zustand/vanilla';
import { randomId } from '../lib/hash';
import { record, redo, startHistory, undo, type History } from '../notebook/history';
import { emptyNotebook, parseNotebook, type Notebook } from '../notebook/schema';
import { Autosave } from './autosave';
import type { Services } from './services';

export interface NotebookState {
  /** Unset for a notebook that is not saved, such as a link's. */
  id?: string;
  history: History<Notebook>;
  /** Its cells wait for Run when it opens. */
  opensPaused: boolean;
}

interface Opening {
  opensPaused?: boolean;
}

/** The notebook that a runtime works on. */
export class OpenNotebook {
  readonly state = createStore<NotebookState>(() => ({
    history: startHistory(emptyNotebook()),
    opensPaused: false,
  }));
  private autosave?: Autosave;

  constructor(private readonly services: Services) {}

  get id(): string | undefined {
    return this.state.getState().id;
  }

  get current(): Notebook {
    return this.state.getState().history.present;
  }

  /** Saves a new notebook, and opens it. */
  async create(notebook: Notebook, opening: Opening = {}): Promise<void> {
    const id = randomId();
    await this.services.storage.notebooks.put(id, notebook);
    this.openSaved(id, notebook, opening);
  }

  async open(id: string, { signal, ...opening }: Opening & { signal?: AbortSignal } = {}): Promise<void> {
    const saved = await this.services.storage.notebooks.get(id);
    if (!saved)
      throw new Error(
        'This notebook is not in this browser. It may have been deleted, or made on another computer.',
      );
    if (!signal?.aborted) this.openSaved(id, parseNotebook(saved.notebook), opening);
  }

  /** Works on a notebook without saving it. */
  openUnsaved(notebook: Notebook = emptyNotebook()): void {
    this.autosave = undefined;
    this.state.setState({ id: undefined, history: startHistory(notebook), opensPaused: false });
  }

  /** Every change goes through here, and so is saved and can be undone. */
  edit(edit: (notebook: Notebook) => Notebook, mergeKey?: string): void {
    this.changeHistory((history) => record(history, edit(history.present), mergeKey));
  }

  undo(): void {
    this.changeHistory(undo);
  }

  redo(): void {
    this.changeHistory(redo);
  }

  /** Saves what is not saved yet, and takes in what other tabs have. */
  async sync(): Promise<void> {
    await this.autosave?.sync();
  }

  private openSaved(id: string, notebook: Notebook, { opensPaused = false }: Opening): void {
    // Undo starts afresh after a merge, since an older state would also undo the other tab's work.
    const autosave: Autosave = new Autosave(this.services, id, notebook, (merged) => {
      if (this.autosave === autosave) this.state.setState({ history: startHistory(merged) });
    });
    this.autosave = autosave;
    this.state.setState({ id, history: startHistory(autosave.recover()), opensPaused });
  }

  private changeHistory(change: (history: History<Notebook>) => History<Notebook>): void {
    const before = this.state.getState().history;
    const history = change(before);
    if (history === before) return;
    this.autosave?.save(history.present);
    this.state.setState({ history });
  }
}
