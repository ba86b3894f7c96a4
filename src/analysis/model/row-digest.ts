import { ident } from '../../engine/sql';
import type { Source } from './feed';
import { usableNumberSql, numberSql } from './sql';

/**
 * A number of 53 bits for what a model reads in a row, together with the row's true value. It is the same whatever
 * the columns are called and wherever the row stands. Model files hold these, so it must never change.
 */
export function rowDigestSql(sources: Source[], actual: string): string {
  const values = sources.map(({ column, plan }) =>
    plan.kind === 'number' ? usableNumberSql(numberSql(column)) : `${ident(column.name)}::varchar`,
  );
  return `(hash(hash(${[...values, actual].join(', ')})) >> 11)`;
}

/** Of a whole table, in any order. */
export const tableDigestSql = (rowDigest: string): string => `coalesce(sum(${rowDigest}), 0)::varchar`;
