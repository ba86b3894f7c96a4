import { randomId } from '../lib/hash';
import { withOptions } from '../notebook/edits';
import { readSaved, type Cell, type Notebook } from '../notebook/schema';
import type { Storage } from '../storage/storage';
import type { StoredState } from './contract';
import type { KindRegistry } from './registry';
import type { Services } from './services';

// A stream or an alert log belongs to one cell of one notebook. The cell holds its id, so that a rename keeps
// it, and every copy of the cell gets another.

/** Stores, under `newId`, what a copy of the cell with that `state` starts with. */
export type FillState = (state: StoredState, newId: string, cell: Cell) => Promise<void>;

export async function copyState(storage: Storage, { store, id }: StoredState, newId: string): Promise<void> {
  if (store === 'streams') {
    const contents = await storage.streams.open(id).contents();
    if (contents) await storage.streams.open(newId).fill(contents);
  } else {
    const log = await storage.alertLogs.get(id);
    if (log) await storage.alertLogs.update(newId, () => log);
  }
}

export async function withOwnState(kinds: KindRegistry, cell: Cell, fill: FillState): Promise<Cell> {
  const { state } = kinds.read(cell).references;
  if (!state) return cell;
  const id = randomId();
  await fill(state, id, cell);
  return withOptions(cell, { [state.option]: id });
}

export async function withOwnStates(
  kinds: KindRegistry,
  notebook: Notebook,
  fill: FillState,
): Promise<Notebook> {
  const cells = await Promise.all(notebook.cells.map((cell) => withOwnState(kinds, cell, fill)));
  return { ...notebook, cells };
}

/** Gives an id to each cell that needs one and has none: the one that it had `before`, or else a new one. */
export function withStateIds(kinds: KindRegistry, notebook: Notebook, before: Notebook): Notebook {
  const cells = notebook.cells.map((cell) => {
    const { state } = kinds.read(cell).references;
    if (!state || cell[state.option] !== undefined) return cell;
    const former = before.cells.find(({ name, kind }) => name === cell.name && kind === cell.kind);
    return withOptions(cell, { [state.option]: former?.[state.option] ?? randomId() });
  });
  return cells.every((cell, at) => cell === notebook.cells[at]) ? notebook : { ...notebook, cells };
}

export const statesOf = (kinds: KindRegistry, { cells }: Notebook): { cell: Cell; state: StoredState }[] =>
  cells.flatMap((cell) => {
    const { state } = kinds.read(cell).references;
    return state ? { cell, state } : [];
  });

/** Notebooks from before storage version 3 may leave ids to follow from names, or share them. Each sharer but the last gets a copy. */
export async function claimStates(
  { kinds, storage }: Services,
  id: string,
  notebook: Notebook,
): Promise<Notebook> {
  if (statesOf(kinds, notebook).length === 0) return notebook;
  const others = (await storage.notebooks.list()).filter((saved) => saved.id !== id);
  const claimed = new Set(
    others.flatMap((saved) => statesOf(kinds, readSaved(saved.notebook)).map(({ state }) => state.id)),
  );
  const cells: Cell[] = [];
  for (const cell of notebook.cells) {
    const { state } = kinds.read(cell).references;
    if (!state) cells.push(cell);
    else if (claimed.has(state.id))
      cells.push(await withOwnState(kinds, cell, (_state, newId) => copyState(storage, state, newId)));
    else cells.push(withOptions(cell, { [state.option]: state.id }));
    if (state) claimed.add(state.id);
  }
  return { ...notebook, cells };
}

/** Saves a copy of a saved notebook, with its own copy of every stream and log. */
export async function duplicateNotebook({ kinds, storage }: Services, notebook: Notebook): Promise<string> {
  const id = randomId();
  const copy = await withOwnStates(kinds, notebook, (state, newId) => copyState(storage, state, newId));
  await storage.notebooks.put(id, { ...copy, title: `${notebook.title} (copy)` });
  return id;
}
