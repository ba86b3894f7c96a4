import { columnsOf, pickRows, rowCount, type Rows } from './points';

/** Up to this many rows are "a few outliers" rather than a group: 1%, or three in a small table. */
export const fewRows = (rows: number): number =>
  Math.max(Math.floor(rows / 100), Math.min(3, Math.floor(rows / 10)));

/** How many times farther from the middle than all but a few rows a stray lies. */
const STRAY_DISTANCE = 1.5;

/** Drops the few rows that lie far beyond the rest, which k-means would isolate for a perfect silhouette. */
export function withoutStrays(source: Rows): Rows {
  const rows = rowCount(source);
  const squares = new Float64Array(rows);
  for (const column of columnsOf(source)) {
    const median = column.toSorted()[rows >> 1]!;
    column.forEach((value, row) => (squares[row]! += (value - median) ** 2));
  }
  const limit = STRAY_DISTANCE ** 2 * squares.toSorted()[rows - 1 - fewRows(rows)]!;
  const kept = [...squares.keys()].filter((row) => squares[row]! <= limit);
  return pickRows(source, kept);
}
