import {
  AGGREGATES,
  aggregateLabel,
  aggregatePhrase,
  aggregateSql,
  needsNumbers,
  type Aggregate,
} from '../engine/aggregates';
import { finite } from '../engine/finite-columns';
import type { Scope } from '../engine/scope';
import { bracketed, ident } from '../engine/sql';
import { ROW_ID, type Column, type Relation, type Table } from '../engine/table';
import { slug } from '../lib/names';
import { requireColumn, requireNumeric } from './columns';

// What the cells share that are one readable query.

export interface Measure {
  aggregate: Aggregate;
  column: Column | undefined;
  sql: string;
  /** For a result column, such as `mean_abv`. */
  name: string;
  label: string;
  /** The label, for the middle of a sentence. */
  phrase: string;
}

export function measureOf(input: Table, aggregate: Aggregate, columnName: string | undefined): Measure {
  if (columnName === undefined && aggregate !== 'count')
    throw new Error(`Choose a column for "${AGGREGATES[aggregate]}".`);
  const column =
    columnName === undefined
      ? undefined
      : (needsNumbers(aggregate) ? requireNumeric : requireColumn)(input, columnName);
  return {
    aggregate,
    column,
    sql: aggregateSql(aggregate, column && finite(column), column),
    name: slug(`${aggregate} ${column?.name ?? ''}`).replace(/_$/, ''),
    label: aggregateLabel(aggregate, column?.name),
    phrase: aggregatePhrase(aggregate, column?.name),
  };
}

/** Runs the very SQL that is shown, with the input's name bound to the rows of this run. */
export function runShown(db: Scope, input: Table, sql: string): Promise<Relation> {
  return db.table(
    `with ${ident(input.name)} as (select * exclude (${ROW_ID}) from ${input.relation}) from ${bracketed(sql)}`,
  );
}
