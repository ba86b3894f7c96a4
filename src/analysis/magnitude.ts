import type { Aggregate } from '../engine/aggregates';
import { columnRanges } from '../engine/column-ranges';
import { finite } from '../engine/finite-columns';
import type { Queries } from '../engine/queries';
import { isFloat, type Column, type Relation } from '../engine/table';
import { formatNumber } from '../lib/format';

/**
 * How far from 1 a column's largest value may be, as a power of ten, before such work overflows or gives 0.
 * Models and distances work in single precision.
 */
export const REACH = { sums: 290, squares: 100, single: 30, 'single squares': 17 };

export type Arithmetic = keyof typeof REACH;

const AGGREGATE_ARITHMETIC: Partial<Record<Aggregate, Arithmetic>> = {
  sum: 'sums',
  mean: 'sums',
  sd: 'squares',
};

type Reader = Pick<Queries, 'rows'>;

/** Refuses numbers so large or small that a result would be wrong. Rows are read only where statistics leave a doubt. */
export async function requireMagnitudes(
  db: Reader,
  { relation }: Relation,
  columns: readonly (Column | undefined)[],
  arithmetic: Arithmetic,
): Promise<void> {
  const [least, most] = [Number(`1e-${REACH[arithmetic]}`), Number(`1e${REACH[arithmetic]}`)];
  const fits = (size: number) => size === 0 || (size >= least && size <= most);
  const floats = [...new Set(columns.flatMap((column) => (column && isFloat(column) ? column : [])))];
  const doubtful = (await columnRanges(db, relation, floats))
    .filter(({ min, max }) => !fits(Math.max(Math.abs(Number(min)), Math.abs(Number(max)))))
    .map(({ column }) => column);
  if (doubtful.length === 0) return;
  const largest = doubtful.map((column) => `coalesce(max(abs(${finite(column)})), 0)`);
  const [found] = await db.rows<{ sizes: number[] }>(
    `select [${largest.join(', ')}]::double[] as sizes from ${relation}`,
  );
  for (const [index, size] of found!.sizes.entries()) {
    if (fits(size)) continue;
    const [name, shown] = [doubtful[index]!.name, formatNumber(size)];
    throw new Error(
      size > most
        ? `"${name}" has values as large as ${shown}, and this can compute with sizes up to ${formatNumber(most)}. In a Prepare cell, filter them out or divide the column by a power of ten.`
        : `"${name}" has no value larger than ${shown}, and this can compute with sizes down to ${formatNumber(least)}. In a Prepare cell, multiply the column by a power of ten.`,
    );
  }
}

/** As `requireMagnitudes`, for what this aggregate of the column needs. */
export async function requireMagnitudeFor(
  db: Reader,
  table: Relation,
  column: Column | undefined,
  aggregate: Aggregate,
): Promise<void> {
  const arithmetic = AGGREGATE_ARITHMETIC[aggregate];
  if (arithmetic) await requireMagnitudes(db, table, [column], arithmetic);
}
