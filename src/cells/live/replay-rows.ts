import type { Scope } from '../../engine/scope';
import { ident } from '../../engine/sql';
import { ROW_ID, type Column, type Relation, type Table } from '../../engine/table';

/** The first `count` rows of a table, in its own order or in that of a column. */
export async function replayedRows(
  db: Scope,
  input: Table,
  count: number,
  order?: Column,
): Promise<Relation> {
  if (order !== undefined) {
    const by = `${ident(order.name)}, ${ROW_ID}`;
    const first = `from ${input.relation} order by ${by} limit ${count}`;
    return db.derive(
      `select row_number() over (order by ${by}) - 1 as ${ROW_ID}, * exclude (${ROW_ID}) from (${first})`,
      count,
    );
  }
  // A filter leaves gaps among the row ids.
  const { last } = await db.row<{ last: number | null }>(
    `select max(${ROW_ID}) as last from (select ${ROW_ID} from ${input.relation} order by 1 limit ${count})`,
  );
  return db.view(`select * from ${input.relation} where ${ROW_ID} <= ${last ?? -1}`, count);
}
