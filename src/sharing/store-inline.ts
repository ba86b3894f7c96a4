import { inlineSql, type InlineTable } from '../engine/inline-table';
import { PART_TABLE, type Table } from '../engine/table';
import { randomId } from '../lib/hash';
import type { Runtime } from '../runtime/runtime';
import { sampleIdOf } from './describe-sources';

/** Stores rows as a new table, under the first free name. A `sample` that is already stored is used as it is. */
export async function storeInline(
  { storage, tables }: Runtime,
  name: string,
  rows: InlineTable,
  sample?: string,
): Promise<Table> {
  await tables.refresh();
  const known =
    sample && tables.entries.find(({ record, table }) => table && sampleIdOf(record) === sample)?.table;
  if (known) return known;

  const sql = `create table ${PART_TABLE} as ${inlineSql(rows)}`;
  const parts = [await storage.parts.write((database) => database.run(sql))];
  const source = { fileName: sample ? 'a built-in sample' : 'a link', bytes: 0, sample };
  return tables.mounted(
    await storage.tables.add({ id: randomId(), name, parts, source, storedAt: Date.now() }),
  );
}
