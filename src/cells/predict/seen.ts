import { actualIn } from '../../analysis/model/predicted-rows';
import { rowDigestSql, tableDigestSql } from '../../analysis/model/row-digest';
import type { Scope } from '../../engine/scope';
import { streamNumbers } from '../../engine/stream-numbers';
import { ROW_ID, type Table } from '../../engine/table';
import type { Model } from '../../ml/model';
import type { ModelColumns } from './columns';

function holds(sorted: Float64Array, value: number): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value;
}

/** A condition on `ROW_ID` for the rows that the model was trained on. Unset if the table has no true values. */
export async function seenRowsSql(
  db: Scope,
  table: Table,
  { sources, target }: ModelColumns,
  { seen }: Model,
): Promise<string | undefined> {
  const actual = actualIn(table, target);
  if (!actual) return undefined;
  if (!seen) return 'false';
  const digest = rowDigestSql(sources, actual);
  if ('table' in seen) {
    const { own } = await db.row<{ own: string }>(
      `select ${tableDigestSql(digest)} as own from ${table.relation}`,
    );
    return String(own === seen.table);
  }
  const ids: number[] = [];
  await streamNumbers(db, { from: table.relation, values: [digest] }, ({ rowIds, columns }) =>
    columns[0]!.forEach((one, at) => holds(seen.digests, one) && ids.push(rowIds[at]!)),
  );
  if (ids.length === 0) return 'false';
  return `${ROW_ID} in (select ${ROW_ID} from ${(await db.arrays(Uint32Array.from(ids), {})).relation})`;
}
