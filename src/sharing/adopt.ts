import { foldName, type Table } from '../engine/table';
import { listOf } from '../lib/format';
import { hashOf } from '../lib/hash';
import { withOptions } from '../notebook/edits';
import { type Notebook } from '../notebook/schema';
import type { Creation } from '../runtime/open-notebook';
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
  creation: Creation = {},
): Promise<void> {
  const fitted = fitNotebook(kinds, notebook, bindings, tables.names);
  // A notebook of one's own sees every stored table, also those that were not bound.
  const bound = bindings.map(({ table }) => foldName(table.name));
  const read = sourceNames(kinds, fitted, tables.names).map(foldName);
  const unbound = tables.names.filter(
    (name) => read.includes(foldName(name)) && !bound.includes(foldName(name)),
  );
  await open.create(fitted, { ...creation, opensPaused: unbound.length > 0 });
  if (unbound.length > 0)
    report({
      tone: 'warning',
      text: `This notebook also reads your own ${listOf(unbound)}, so it is paused. Press Run all if you agree.`,
    });
}

/** As `adoptNotebook`, unless the user has a copy from before that they have not edited: then that one opens. */
export async function adoptOnce(runtime: Runtime, notebook: Notebook, bindings: Binding[]): Promise<void> {
  const { kinds, storage, tables, notebook: open } = runtime;
  const fitted = fitNotebook(kinds, notebook, bindings, tables.names);
  // A link gives its streams and logs other ids each time.
  const cells = fitted.cells.map((cell) => {
    const { state } = kinds.read(cell).references;
    return state ? withOptions(cell, { [state.option]: undefined }) : cell;
  });
  const origin = hashOf({ ...fitted, cells });
  const copy = (await storage.notebooks.list()).find((saved) => saved.origin === origin);
  await (copy ? open.open(copy.id) : adoptNotebook(runtime, notebook, bindings, { origin }));
}
