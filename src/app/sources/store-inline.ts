import { inlineSql, type InlineTable } from '../../engine/inline-table';
import { PART_TABLE } from '../../engine/mount';
import type { Table } from '../../engine/table';
import { randomId } from '../../lib/hash';
import { writePart } from '../../storage/parts';
import { recordTable } from '../../storage/tables';
import { sampleIdOf } from '../share/describe-sources';
import { mountedTable, refreshTables, useTableStore } from '../state/table-store';

/** Stores rows as a new table, under the first free name. A `sample` that is already stored is used as it is. */
export async function storeInline(name: string, rows: InlineTable, sample?: string): Promise<Table> {
  await refreshTables();
  const { entries = [] } = useTableStore.getState();
  const known = sample && entries.find(({ record, table }) => table && sampleIdOf(record) === sample)?.table;
  if (known) return known;

  const sql = `create table ${PART_TABLE} as ${inlineSql(rows)}`;
  const parts = [await writePart((database) => database.run(sql))];
  const source = { fileName: sample ? 'a built-in sample' : 'a link', bytes: 0, sample };
  return mountedTable(await recordTable({ id: randomId(), name, parts, source, storedAt: Date.now() }));
}
