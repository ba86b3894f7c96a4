import { create } from 'zustand';
import { inBackground } from '../../lib/abort';
import { randomId } from '../../lib/hash';
import { record, redo, startHistory, undo, type History } from '../../notebook/history';
import { emptyNotebook, parseNotebook, type Notebook } from '../../notebook/schema';
import { loadNotebook, saveNotebook } from '../../storage/notebooks';
import { onNews } from '../../storage/tabs';
import { askToPersist } from '../../storage/usage';
import { tell } from '../messages';
import { goTo, notebookHref } from '../route';
import { Autosave } from '../safety/autosave';
import { didHang } from '../safety/hang-guard';

interface OpenNotebook {
  /** Unset on the start page. */
  id?: string;
  history: History<Notebook>;
  /** Its cells wait for Run when it opens. */
  opensPaused: boolean;
}

const NONE_OPEN: OpenNotebook = { id: undefined, history: startHistory(emptyNotebook()), opensPaused: false };

export const useNotebookStore = create<OpenNotebook>(() => NONE_OPEN);

export const useNotebook = (): Notebook => useNotebookStore(({ history }) => history.present);
export const currentNotebook = (): Notebook => useNotebookStore.getState().history.present;

let autosave: Autosave | undefined;

/** Saves a new notebook, opens it and goes to its page. */
export async function createNotebook(notebook: Notebook, { opensPaused = false } = {}): Promise<void> {
  const id = randomId();
  await saveNotebook(id, notebook);
  show(id, notebook, opensPaused);
  goTo(notebookHref(id));
  inBackground(askToPersist());
}

export async function openNotebook(id: string, signal: AbortSignal): Promise<void> {
  if (useNotebookStore.getState().id === id) return;
  const hung = await didHang(id);
  const saved = await loadNotebook(id);
  if (!saved)
    throw new Error(
      'This notebook is not in this browser. It may have been deleted, or made on another computer.',
    );
  if (signal.aborted) return;
  show(id, parseNotebook(saved.notebook), hung);
  if (hung)
    tell(
      'warning',
      'This notebook did not finish running last time, so it is paused. Run its cells one by one, or press Run all.',
    );
}

function show(id: string, notebook: Notebook, opensPaused: boolean): void {
  // Undo starts afresh after a merge, since an older state would also undo the other tab's work.
  const opened: Autosave = new Autosave(id, notebook, (merged) => {
    if (autosave === opened) useNotebookStore.setState({ history: startHistory(merged) });
  });
  autosave = opened;
  useNotebookStore.setState({ id, history: startHistory(opened.recover()), opensPaused });
}

/** Files that are added from now on are read by `imports`, as the sender of a link read theirs. */
export function closeNotebook(imports?: Notebook['imports']): void {
  autosave = undefined;
  useNotebookStore.setState({ ...NONE_OPEN, history: startHistory({ ...emptyNotebook(), imports }) });
}

/** Every change to the open notebook goes through here, and so is saved and can be undone. */
export function editNotebook(edit: (notebook: Notebook) => Notebook, mergeKey?: string): void {
  changeHistory((history) => record(history, edit(history.present), mergeKey));
}

export const undoEdit = (): void => changeHistory(undo);
export const redoEdit = (): void => changeHistory(redo);

function changeHistory(change: (history: History<Notebook>) => History<Notebook>): void {
  const before = useNotebookStore.getState().history;
  const history = change(before);
  if (!autosave || history === before) return;
  autosave.save(history.present);
  useNotebookStore.setState({ history });
}

// A hidden tab catches up when it is shown, and so does not rerun for every key that is pressed elsewhere.
const catchUp = () => document.hidden || autosave?.sync();
onNews('notebook', (id) => id === autosave?.id && catchUp());
document.addEventListener('visibilitychange', catchUp);
