import { formatCount } from '../lib/format';

/** Workers hold each value of a large table in four bytes, so this is 2.4 GB beside DuckDB's own memory. */
const MOST_VALUES = 600e6;

/** Refuses, before any row is read, more values than the workers can hold. */
export function requireRoom(rows: number, columns: number): void {
  if (rows * columns <= MOST_VALUES) return;
  throw new Error(
    `${formatCount(rows)} rows of ${formatCount(columns)} columns do not fit in memory: the most is ${formatCount(MOST_VALUES)} values. Choose fewer columns, or filter or sample the rows in a Prepare cell.`,
  );
}
