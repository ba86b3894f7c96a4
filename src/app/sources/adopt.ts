import { foldName, type Table } from '../../engine/table';
import { listOf } from '../../lib/format';
import type { Notebook } from '../../notebook/schema';
import { tell } from '../messages';
import { createNotebook } from '../state/notebook-store';
import { storedNames } from '../state/table-store';
import { fitNotebook, type Binding } from './fit-notebook';
import { sourceNames } from './source-names';

/** Has `table` read, just as it is, wherever the notebook says `name`. */
export const bindAs = (name: string, table: Table): Binding => ({
  wanted: { name, columns: table.columns },
  table,
  mapping: table.columns.map((column) => column.name),
});

/** Saves a notebook from elsewhere as a new one of the user's, and opens it on the bound tables. */
export async function adoptNotebook(notebook: Notebook, bindings: Binding[]): Promise<void> {
  const fitted = fitNotebook(notebook, bindings, storedNames());
  // A notebook of one's own sees every stored table, also those that were not bound.
  const bound = bindings.map(({ table }) => foldName(table.name));
  const read = sourceNames(fitted, storedNames()).map(foldName);
  const unbound = storedNames().filter(
    (name) => read.includes(foldName(name)) && !bound.includes(foldName(name)),
  );
  await createNotebook(fitted, { opensPaused: unbound.length > 0 });
  if (unbound.length > 0)
    tell(
      'warning',
      `This notebook also reads your own ${listOf(unbound)}, so it is paused. Press Run all if you agree.`,
    );
}
