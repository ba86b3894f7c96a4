import { foldName } from '../engine/table';
import type { TableEntry } from './mounted-tables';
import { sourceNames } from './references';
import type { Workspace } from './table-actions';

/** The stored tables that the open notebook reads, or that were added or changed from it. */
export function ownTables({ kinds, notebook, tables }: Workspace): TableEntry[] {
  const read = new Set(sourceNames(kinds, notebook.current, tables.names).map(foldName));
  const touched = new Set(notebook.history.past.flatMap((step) => step.tables.map(({ id }) => id)));
  return tables.entries.filter(({ record }) => read.has(foldName(record.name)) || touched.has(record.id));
}
