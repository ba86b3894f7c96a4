import type { Queries } from '../engine/queries';
import { ident } from '../engine/sql';
import { ROW_ID, type Column } from '../engine/table';

export const LATEST_ROWS = 5;
const MOST_COLUMNS = 30;

/** The newest rows as text. They travel with a result, so that they change in one step with its finding. */
export interface Latest {
  columns: Column[];
  /** The newest first. */
  rows: { number: number; texts: (string | null)[] }[];
}

/** `from` ends with the table's last rows, and `total` is how many the whole table has. */
export async function readLatest(db: Queries, from: string, all: Column[], total: number): Promise<Latest> {
  const columns = all.slice(0, MOST_COLUMNS);
  const texts = columns.map(({ name }) => `${ident(name)}::varchar`);
  const rows = await db.rows<{ texts: (string | null)[] }>(
    `select [${texts.join(', ')}] as texts from (from ${from} order by ${ROW_ID} desc limit ${LATEST_ROWS}) order by ${ROW_ID} desc`,
  );
  return { columns, rows: rows.map((row, back) => ({ ...row, number: total - back })) };
}
