import { requireColumn, requireNumeric } from '../../analysis/columns';
import { finite } from '../../engine/finite-columns';
import { ident, literal } from '../../engine/sql';
import { ROW_ID, type Column, type Table } from '../../engine/table';
import type { ParetoSpec } from '.';

export interface Totals {
  /** One row a cause: `category`, `amount`, and the counts `gaps` and `negatives`. */
  sql: string;
  /** What is added up, for a sentence. */
  measure: string;
  /** Each row is one occurrence, so that chance can be tested for. */
  areCounts: boolean;
  summed: Column[];
}

function sums(column: Column | undefined): string {
  const amount = column ? finite(column, 'double') : '1';
  return `coalesce(sum(${amount}), 0)::double as amount, count(*) - count(${amount}) as gaps,
    count_if(${amount} < 0) as negatives`;
}

export function totalsOf(input: Table, { category, value, columns }: ParetoSpec): Totals {
  if (columns) {
    if (columns.length < 2) throw new Error('Choose at least two columns, one for each cause.');
    const summed = columns.map((name) => requireNumeric(input, name));
    const totals = summed.map(
      (column) => `select ${literal(column.name)} as category, ${sums(column)} from ${input.relation}`,
    );
    return { sql: totals.join(' union all '), measure: 'the total', areCounts: false, summed };
  }
  if (category === undefined)
    throw new Error('Choose the column that names the cause of each defect or loss.');
  const cause = `coalesce(nullif(${ident(requireColumn(input, category).name)}::varchar, ''), '(missing)')`;
  const weight = value === undefined ? undefined : requireNumeric(input, value);
  return {
    sql: `select ${cause} as category, ${sums(weight)} from ${input.relation} group by 1`,
    measure: weight?.name ?? 'the rows',
    areCounts: !weight,
    summed: weight ? [weight] : [],
  };
}

/** The causes from largest to smallest. */
export const rankedSql = (totals: string): string =>
  `select row_number() over ranks - 1 as ${ROW_ID}, category, amount, amount / sum(amount) over () as share,
     sum(amount) over ranks / sum(amount) over () as cumulative_share
   from ${totals} window ranks as (order by amount desc, category rows unbounded preceding) order by 1`;
