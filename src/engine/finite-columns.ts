import { columnRanges } from './column-ranges';
import type { Queries } from './queries';
import { isTemporal, type Column, type Relation } from './table';

/** Marks the columns that DuckDB's statistics show to hold no infinity. */
export async function markFinite(db: Queries, { relation, columns }: Relation): Promise<Column[]> {
  const doubtful = columns.filter((column) => column.kind === 'decimal' || isTemporal(column));
  const ranges = await columnRanges(db, relation, doubtful);
  const finite = new Set(
    ranges.flatMap(({ column, min, max }) => ([min, max].every((end) => /^-?\d/.test(end)) ? column : [])),
  );
  return columns.map((column) => (finite.has(column) ? { ...column, isFinite: true } : column));
}

/** `value`, which is SQL for the column in some type, with NaN and the infinities as gaps. */
export const withoutInfinities = (column: Column, value: string): string =>
  column.isFinite ? value : `if(isfinite(${value}), ${value}, null)`;
