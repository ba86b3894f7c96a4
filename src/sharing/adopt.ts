import { foldName, type Table } from '../engine/table';
import { listOf } from '../lib/format';
import { withOptions } from '../notebook/edits';
import { isSame } from '../notebook/merge';
import { readSaved, type Notebook } from '../notebook/schema';
import type { FillState } from '../runtime/cell-state';
import { sourceNames } from '../runtime/references';
import type { Runtime } from '../runtime/runtime';
import { fitNotebook, type Binding } from './fit-notebook';

/** Has `table` read, just as it is, wherever the notebook says `name`. */
export const bindAs = (name: string, table: Table): Binding => ({
  wanted: { name, columns: table.columns },
  table,
  mapping: table.columns.map((column) => column.name),
});

/** Saves a notebook from elsewhere as a new one of the user's, and opens it on the bound tables. */
export async function adoptNotebook(
  { kinds, tables, notebook: open, report }: Runtime,
  notebook: Notebook,
  bindings: Binding[],
  fillState?: FillState,
): Promise<void> {
  const fitted = fitNotebook(kinds, notebook, bindings, tables.names);
  // A notebook of one's own sees every stored table, also those that were not bound.
  const bound = bindings.map(({ table }) => foldName(table.name));
  const read = sourceNames(kinds, fitted, tables.names).map(foldName);
  const unbound = tables.names.filter(
    (name) => read.includes(foldName(name)) && !bound.includes(foldName(name)),
  );
  await open.create(fitted, { fillState, opensPaused: unbound.length > 0 });
  if (unbound.length > 0)
    report({
      tone: 'warning',
      text: `This notebook also reads your own ${listOf(unbound)}, so it is paused. Press Run all if you agree.`,
    });
}

/** As `adoptNotebook`, unless the user has just that notebook already. */
export async function adoptOnce(runtime: Runtime, notebook: Notebook, bindings: Binding[]): Promise<void> {
  const fitted = fitNotebook(runtime.kinds, notebook, bindings, runtime.tables.names);
  if (!(await reopenSame(runtime, fitted))) await adoptNotebook(runtime, notebook, bindings);
}

/** Opens the saved notebook that differs from this one in nothing but the ids of its streams and logs. False if there is none. */
export async function reopenSame(
  { kinds, storage, notebook: open }: Runtime,
  notebook: Notebook,
): Promise<boolean> {
  const withoutIds = ({ cells, ...rest }: Notebook) => ({
    ...rest,
    cells: cells.map((cell) => {
      const { state } = kinds.read(cell).references;
      return state ? withOptions(cell, { [state.option]: undefined }) : cell;
    }),
  });
  const same = (await storage.notebooks.list())
    .map(({ id, notebook: json }) => ({ id, saved: readSaved(json) }))
    .find(({ saved }) => saved.title === notebook.title && isSame(withoutIds(saved), withoutIds(notebook)));
  if (same && same.id !== open.id) await open.open(same.id);
  return same !== undefined;
}
