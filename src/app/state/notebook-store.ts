import { create } from 'zustand';
import { randomId } from '../../lib/hash';
import { record, redo, startHistory, undo, type History } from '../../notebook/history';
import { emptyNotebook, parseNotebook, type Notebook } from '../../notebook/schema';
import { loadNotebook, saveNotebook } from '../../storage/notebooks';
import { attempt } from '../messages';
import { goTo, notebookHref } from '../route';

interface OpenNotebook {
  /** Unset on the start page. */
  id?: string;
  history: History<Notebook>;
}

const NONE_OPEN: OpenNotebook = { id: undefined, history: startHistory(emptyNotebook()) };

export const useNotebookStore = create<OpenNotebook>(() => NONE_OPEN);

export const useNotebook = (): Notebook => useNotebookStore(({ history }) => history.present);
export const currentNotebook = (): Notebook => useNotebookStore.getState().history.present;

/** Saves a new notebook, opens it and goes to its page. */
export async function createNotebook(notebook: Notebook): Promise<void> {
  const id = randomId();
  await saveNotebook(id, notebook);
  useNotebookStore.setState({ id, history: startHistory(notebook) });
  goTo(notebookHref(id));
}

export async function openNotebook(id: string, signal: AbortSignal): Promise<void> {
  if (useNotebookStore.getState().id === id) return;
  const saved = await loadNotebook(id);
  if (!saved)
    throw new Error(
      'This notebook is not in this browser. It may have been deleted, or made on another computer.',
    );
  if (!signal.aborted)
    useNotebookStore.setState({ id, history: startHistory(parseNotebook(saved.notebook)) });
}

export function closeNotebook(): void {
  useNotebookStore.setState(NONE_OPEN);
}

/** Every change to the open notebook goes through here, and so is saved and can be undone. */
export function editNotebook(edit: (notebook: Notebook) => Notebook, mergeKey?: string): void {
  changeHistory((history) => record(history, edit(history.present), mergeKey));
}

export const undoEdit = (): void => changeHistory(undo);
export const redoEdit = (): void => changeHistory(redo);

function changeHistory(change: (history: History<Notebook>) => History<Notebook>): void {
  const { id, history: before } = useNotebookStore.getState();
  const history = change(before);
  if (id === undefined || history === before) return;
  useNotebookStore.setState({ history });
  attempt(
    'Your last change could not be saved. Download the notebook to keep it',
    saveNotebook(id, history.present),
  );
}
