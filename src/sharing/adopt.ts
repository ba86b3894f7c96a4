import { foldName, type Table } from '../engine/table';
import { listOf } from '../lib/format';
import type { Notebook } from '../notebook/schema';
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
): Promise<void> {
  const fitted = fitNotebook(kinds, notebook, bindings, tables.names);
  // A notebook of one's own sees every stored table, also those that were not bound.
  const bound = bindings.map(({ table }) => foldName(table.name));
  const read = sourceNames(kinds, fitted, tables.names).map(foldName);
  const unbound = tables.names.filter(
    (name) => read.includes(foldName(name)) && !bound.includes(foldName(name)),
  );
  await open.create(fitted, { opensPaused: unbound.length > 0 });
  if (unbound.length > 0)
    report({
      tone: 'warning',
      text: `This notebook also reads your own ${listOf(unbound)}, so it is paused. Press Run all if you agree.`,
    });
}
