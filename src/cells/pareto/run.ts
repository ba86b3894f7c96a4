import { ROW_ID } from '../../engine/table';
import { countOf } from '../../lib/format';
import type { RunContext } from '../../runtime/context';
import type { Output } from '../../runtime/contract';
import { judge } from './judge';
import type { ParetoPlan } from './plan';
import { VITAL_SHARE, type Cause, type ParetoResult, type Summary } from './result';
import { rankedSql, totalsSql } from './sql';

const SUMMARY_TYPES = {
  total: 'double',
  categories: 'bigint',
  vital_few: 'bigint',
  top_category: 'varchar',
  top_share: 'double',
  verdict: 'varchar',
};

export async function run(plan: ParetoPlan, { db }: RunContext<ParetoResult>): Promise<Output<ParetoResult>> {
  const { source, bars } = plan;
  const { relation } = await db.table(totalsSql(plan));
  const { total, gaps, negatives } = await db.row<{ total: number; gaps: number; negatives: number }>(
    `select sum(amount) as total, sum(gaps) as gaps, coalesce(sum(negatives), 0) as negatives from ${relation}`,
  );
  if (negatives > 0) {
    throw new Error(
      `${countOf(negatives, 'amount is', 'amounts are')} negative, so shares of the total would mislead. Correct them, or filter them out.`,
    );
  }
  if (total === 0) throw new Error('The amounts add up to zero, so there is nothing to rank.');

  const rows = await db.table(rankedSql(relation));
  const isVital = `cumulative_share - share < ${VITAL_SHARE} - 1e-12`;
  const summary = await db.row<Summary>(
    `select sum(amount) as total, count(*) as categories, count_if(${isVital}) as "vitalFew",
       sum(share) filter (${isVital}) as "vitalShare", sum(share * share) as "squaredShares" from ${rows.relation}`,
  );
  const causes = await db.rows<Cause>(
    `select category, amount, share, cumulative_share as cumulative from ${rows.relation} order by ${ROW_ID} limit ${bars}`,
  );
  const top = causes[0]!;
  const verdict = judge(source, summary, top);
  const headline = {
    ...summary,
    vital_few: summary.vitalFew,
    top_category: top.category,
    top_share: top.share,
    verdict,
  };
  return {
    rows,
    tables: { summary: await db.records(SUMMARY_TYPES, [headline]) },
    result: { source, summary, causes, gaps, verdict },
  };
}
