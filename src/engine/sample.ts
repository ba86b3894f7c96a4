import { ROW_ID, type Relation } from './table';

/** A sample of about `size` rows holds one row in so many. */
export const sampleStep = (rowCount: number, size: number): number => Math.ceil(rowCount / size);

/** What follows `from` to read about `size` rows of a long table, or all of a short one. They are the same each time. */
export function sampledRows({ relation, rowCount }: Relation, size: number): string {
  const step = sampleStep(rowCount, size);
  return step > 1 ? `${relation} where hash(${ROW_ID}) % ${step} = 0` : relation;
}
