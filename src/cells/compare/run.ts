import { allowedFor } from '../../analysis/structure/allowance';
import { formatNumber } from '../../lib/format';
import type { RunContext } from '../../runtime/context';
import type { Output } from '../../runtime/contract';
import { readGroups } from './groups';
import { judge } from './judge';
import type { ComparePlan } from './plan';
import { readBasis } from './read-basis';
import type { CompareResult } from './result';

const GROUP_TYPES = {
  label: 'varchar',
  count: 'bigint',
  mean: 'double',
  sd: 'double',
  mean_low: 'double',
  mean_high: 'double',
  compared_mean: 'double',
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
  allowed_for: 'varchar',
  unit_count: 'bigint',
};

export async function run(
  plan: ComparePlan,
  { db }: RunContext<CompareResult>,
): Promise<Output<CompareResult>> {
  const { input, value, group, candidates, ...options } = plan;
  const { groups: read, coverage } = await readGroups(db, plan);
  if (read.every(({ sd, mean }) => sd === 0 && mean === read[0]!.mean)) {
    throw new Error(
      `${value.name} is ${formatNumber(read[0]!.mean)} in every row, so there is nothing to compare.`,
    );
  }
  const basis = await readBasis(db, plan, read);
  const { groups, judgement } = judge(read, basis, plan);
  const { samples, effects, ...allowance } = basis;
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
    allowed_for: allowedFor(allowance),
    unit_count: allowance.units?.count,
  };
  return {
    rows: await db.records(
      GROUP_TYPES,
      groups.map((own) => ({
        ...own,
        compared_mean: own.comparedMean,
        mean_low: own.comparedMean - own.margin,
        mean_high: own.comparedMean + own.margin,
      })),
    ),
    tables: { summary: await db.records(SUMMARY_TYPES, [summary]) },
    result: {
      ...options,
      allowance,
      input: input.name,
      value: value.name,
      group: group.name,
      groups,
      coverage,
      judgement,
    },
  };
}
