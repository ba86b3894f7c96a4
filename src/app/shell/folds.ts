import * as z from 'zod';
import { create } from 'zustand';

// What is folded is the user's view, not part of the notebook: it is not undone, shared or printed.

interface Folds {
  notebookId?: string;
  /** The names of cells that show only their finding, and of notes whose section is hidden. */
  folded: ReadonlySet<string>;
}

export const useFolds = create<Folds>(() => ({ folded: new Set() }));

const keyOf = (notebookId: string) => `lauter.folded.${notebookId}`;

export function loadFolds(notebookId: string): void {
  let names: string[] = [];
  try {
    names = z.array(z.string()).parse(JSON.parse(localStorage.getItem(keyOf(notebookId)) ?? '[]'));
  } catch {
    // Everything is then unfolded.
  }
  useFolds.setState({ notebookId, folded: new Set(names) });
}

export function setFolded(names: string[], isFolded: boolean): void {
  const { notebookId, folded: before } = useFolds.getState();
  const folded = isFolded
    ? [...new Set([...before, ...names])]
    : [...before].filter((name) => !names.includes(name));
  if (folded.length === before.size) return;
  useFolds.setState({ folded: new Set(folded) });
  try {
    if (notebookId && folded.length > 0) localStorage.setItem(keyOf(notebookId), JSON.stringify(folded));
    else if (notebookId) localStorage.removeItem(keyOf(notebookId));
  } catch {
    // The folds then last until a reload.
  }
}
