import type { Queries } from './queries';
import { ident } from './sql';
import { isTemporal, type Column, type Relation } from './table';

/** Both ends start with a digit, unlike `nan`, `-inf`, `infinity` and the `NULL` of an unknown end. */
const FINITE_RANGE = /^\[Min: -?\d[^,]*, Max: -?\d/;

/** Marks the columns that DuckDB's statistics show to hold no NaN and no infinity. It reads one row. */
export async function markFinite(db: Queries, { relation, columns }: Relation): Promise<Column[]> {
  const doubtful = columns.filter((column) => column.kind === 'decimal' || isTemporal(column));
  if (doubtful.length === 0) return columns;
  const [found] = await db.rows<{ ranges: string[] }>(
    `select [${doubtful.map(({ name }) => `stats(${ident(name)})`).join(', ')}] as ranges from ${relation} limit 1`,
  );
  const finite = new Set(doubtful.filter((_, index) => FINITE_RANGE.test(found?.ranges[index] ?? '')));
  return columns.map((column) => (finite.has(column) ? { ...column, isFinite: true } : column));
}

/** `value`, which is SQL for the column in some type, with NaN and the infinities as gaps. */
export const withoutInfinities = (column: Column, value: string): string =>
  column.isFinite ? value : `if(isfinite(${value}), ${value}, null)`;
