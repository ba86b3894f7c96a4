import { foldName } from '../engine/table';
import type { StoredTable } from '../storage/records';
import { renameTables } from './references';
import type { Runtime } from './runtime';

export async function renameTable(
  { storage, tables, notebook, kinds }: Runtime,
  table: StoredTable,
  to: string,
): Promise<void> {
  await storage.tables.requireUnusedElsewhere(table);
  await storage.tables.update(table.id, (stored) => ({ ...stored, name: to }));
  await tables.refresh();
  const rename = (name: string) => (foldName(name) === foldName(table.name) ? to : name);
  notebook.edit(({ imports, ...rest }) => ({
    ...renameTables(kinds, rest, rename),
    imports:
      imports &&
      Object.fromEntries(Object.entries(imports).map(([name, options]) => [rename(name), options])),
  }));
}
