import type { Notebook } from '../notebook/schema';
import { storage } from './database';
import { announce } from './tabs';

export interface SavedNotebook {
  id: string;
  /** As the release that saved it wrote it: pass it through `parseNotebook` before use. */
  notebook: Notebook;
  savedAt: number;
}

/** The most recently saved first. */
export async function listNotebooks(): Promise<SavedNotebook[]> {
  return (await (await storage()).getAll('notebooks')).sort((a, b) => b.savedAt - a.savedAt);
}

export async function loadNotebook(id: string): Promise<SavedNotebook | undefined> {
  return (await storage()).get('notebooks', id);
}

export async function saveNotebook(id: string, notebook: Notebook): Promise<void> {
  const transaction = (await storage()).transaction('notebooks', 'readwrite');
  const written = transaction.store.put({ id, notebook, savedAt: Date.now() });
  // Without this, the write would be lost if the page closed before its next turn.
  transaction.commit();
  await Promise.all([written, transaction.done]);
}

/** Reads and writes in one transaction, so that no other tab's save comes between. `change` may decline to write. */
export async function updateNotebook(
  id: string,
  change: (stored: Notebook | undefined) => Notebook | undefined,
): Promise<void> {
  const transaction = (await storage()).transaction('notebooks', 'readwrite');
  const write = async () => {
    const notebook = change((await transaction.store.get(id))?.notebook);
    return notebook && transaction.store.put({ id, notebook, savedAt: Date.now() });
  };
  const [written] = await Promise.all([write(), transaction.done]);
  if (written) announce('notebook', id);
}

export async function deleteNotebook(id: string): Promise<void> {
  await (await storage()).delete('notebooks', id);
  announce('notebook', id);
}
