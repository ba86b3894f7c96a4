import { inlineSql, type InlineTable } from '../../engine/inline-table';
import { PART_TABLE } from '../../engine/mount';
import type { Table } from '../../engine/table';
import { randomId } from '../../lib/hash';
import { uniqueName } from '../../lib/names';
import { writePart } from '../../storage/parts';
import { recordTable } from '../../storage/tables';
import { sampleIdOf } from '../share/describe-sources';
import { refreshTables, storedNames, useTableStore } from '../state/table-store';

/** Stores rows as a new table, under the first free name. A `sample` that is already stored is used as it is. */
export async function storeInline(name: string, rows: InlineTable, sample?: string): Promise<Table> {
  await refreshTables();
  const entries = () => useTableStore.getState().entries ?? [];
  const known = sample && entries().find(({ record, table }) => table && sampleIdOf(record) === sample);
  if (known) return known.table!;

  const id = randomId();
  const sql = `create table ${PART_TABLE} as ${inlineSql(rows)}`;
  const part = await writePart(async (connection) => void (await connection.query(sql)));
  const source = { fileName: sample ? 'a built-in sample' : 'a link', bytes: 0, sample };
  await recordTable({
    id,
    name: uniqueName(name, storedNames()),
    parts: [part],
    source,
    storedAt: Date.now(),
  });
  await refreshTables();
  const { table, problem } = entries().find(({ record }) => record.id === id)!;
  if (!table) throw new Error(problem);
  return table;
}
