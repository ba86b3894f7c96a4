import { columnRanges } from './column-ranges';
import type { Queries } from './queries';
import { readableIdent } from './sql';
import { isFloat, isTemporal, type Column, type Relation } from './table';

const mayBeInfinite = (column: Column): boolean =>
  !column.isFinite && (isFloat(column) || isTemporal(column));

/** Marks the columns that DuckDB's statistics show to hold no infinity. */
export async function markFinite(db: Queries, { relation, columns }: Relation): Promise<Column[]> {
  const ranges = await columnRanges(db, relation, columns.filter(mayBeInfinite));
  const cleared = new Set(
    ranges.flatMap(({ column, min, max }) => ([min, max].every((end) => /^-?\d/.test(end)) ? column : [])),
  );
  return columns.map((column) => (cleared.has(column) ? { ...column, isFinite: true } : column));
}

/** SQL for the column, cast to `type` if given, with the infinities as gaps. No axis or statistic has a place for them. */
export function finite(column: Column, type?: 'double' | 'timestamp'): string {
  const value = readableIdent(column.name) + (type ? `::${type}` : '');
  return mayBeInfinite(column) ? `finite(${value})` : value;
}

/** A column as a double without infinities. A date is its milliseconds since 1970. */
export const quantity = (column: Column): string =>
  isTemporal(column) ? `(epoch_us(${finite(column, 'timestamp')}) / 1000)` : finite(column, 'double');
