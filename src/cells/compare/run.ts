import { formatNumber } from '../../lib/format';
import type { RunContext } from '../../runtime/context';
import type { Output } from '../../runtime/contract';
import { marginOf } from '../../stats/compare-means';
import { readGroups } from './groups';
import { judge } from './judge';
import type { ComparePlan } from './plan';
import type { CompareResult } from './result';

const GROUP_TYPES = {
  label: 'varchar',
  count: 'bigint',
  mean: 'double',
  sd: 'double',
  mean_low: 'double',
  mean_high: 'double',
};
const SUMMARY_TYPES = {
  verdict: 'varchar',
  test: 'varchar',
  group_count: 'integer',
  f: 'double',
  df1: 'double',
  df2: 'double',
  p_value: 'double',
  omega_squared: 'double',
  higher: 'varchar',
  lower: 'varchar',
  gap: 'double',
  gap_low: 'double',
  gap_high: 'double',
  cohens_d: 'double',
  gap_that_matters: 'double',
};

export async function run(
  plan: ComparePlan,
  { db }: RunContext<CompareResult>,
): Promise<Output<CompareResult>> {
  const { input, value, group, confidence } = plan;
  const { groups: read, coverage } = await readGroups(db, plan);
  if (read.every(({ sd, mean }) => sd === 0 && mean === read[0]!.mean)) {
    throw new Error(
      `${value.name} is ${formatNumber(read[0]!.mean)} in every row, so there is nothing to compare.`,
    );
  }
  const groups = read.map((own) => ({
    ...own,
    margin: marginOf(own.sd / Math.sqrt(own.count), own.count - 1, confidence),
  }));
  const judgement = judge(groups, plan);
  const { high, low, gap, margin = NaN } = judgement;
  const summary = {
    ...judgement,
    group_count: groups.length,
    p_value: judgement.pValue,
    omega_squared: judgement.omegaSquared,
    higher: high.label,
    lower: low.label,
    gap_low: gap - margin,
    gap_high: gap + margin,
    cohens_d: judgement.cohensD,
    gap_that_matters: judgement.threshold,
  };
  return {
    rows: await db.records(
      GROUP_TYPES,
      groups.map((own) => ({ ...own, mean_low: own.mean - own.margin, mean_high: own.mean + own.margin })),
    ),
    tables: { summary: await db.records(SUMMARY_TYPES, [summary]) },
    result: { ...plan, input: input.name, value: value.name, group: group.name, groups, coverage, judgement },
  };
}
