import type { Aggregate } from './aggregates';
import type { Queries } from './queries';
import { literal } from './sql';
import { ROW_ID, type Relation } from './table';

/** Enough to find the middle. */
const SAMPLE_ROWS = 10_000;

/** Of a group's scores, their squares and their cubes. */
export type Sums = [number, number, number];

/**
 * SQL for a group's `Sums`, by which its mean or median can be set beside chance. For a mean, a row's score is its
 * distance from a middling value; for a median, its side of the overall median. No other measure has them.
 * `value` is SQL for a double in `table`. The result takes the SQL for it where the sums are wanted.
 */
export async function sumsSql(
  db: Queries,
  { relation, rowCount }: Relation,
  value: string,
  aggregate: Aggregate,
): Promise<((value: string) => string) | undefined> {
  if (aggregate !== 'mean' && aggregate !== 'median') return undefined;
  // The first rows will do for a mean, where the middle only keeps the sums small.
  const step = aggregate === 'mean' ? 1 : Math.ceil(rowCount / SAMPLE_ROWS);
  const { middle } = await db.row<{ middle: number | null }>(
    `select median(v) as middle from (
       select ${value} as v from ${relation}
       where ${value} is not null ${step > 1 ? `and hash(${ROW_ID}) % ${step} = 0` : ''} limit ${2 * SAMPLE_ROWS})`,
  );
  return (v) => {
    const distance = `(${v} - ${literal(middle ?? 0)}::double)`;
    const score = aggregate === 'mean' ? distance : `sign(${distance})::double`;
    return `[sum(${score}), sum(${score} * ${score}), sum(${score} * ${score} * ${score})]`;
  };
}
