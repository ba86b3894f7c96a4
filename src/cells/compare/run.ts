import { requireColumn, requireNumeric, requireRows } from '../../analysis/columns';
import { requireMagnitudes } from '../../analysis/magnitude';
import { countOf, formatNumber } from '../../lib/format';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { marginOf } from '../../stats/compare-means';
import type { CompareSpec } from '.';
import { readGroups, type Group } from './groups';
import { describe, judge, type Judgement } from './judge';

export interface CompareResult {
  value: string;
  group: string;
  confidence: number;
  /** Each with half the width of its mean's interval. */
  groups: (Group & { margin: number })[];
  judgement: Judgement;
}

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

export async function runCompare(
  spec: CompareSpec,
  { db, table }: RunContext<CompareResult>,
): Promise<Outcome<CompareResult>> {
  const input = requireRows(table(spec.input));
  if (spec.value === undefined || spec.group === undefined)
    throw new Error('Choose a column of numbers, and a column that says which group each row is in.');
  const [value, group] = [requireNumeric(input, spec.value), requireColumn(input, spec.group)];
  if (value === group) throw new Error(`Choose another column than ${value.name} to group by.`);
  await requireMagnitudes(db, input, [value], 'squares');
  const { groups: read, notes } = await readGroups(db, input, { value, group }, spec);
  if (read.every(({ sd, mean }) => sd === 0 && mean === read[0]!.mean)) {
    throw new Error(
      `${value.name} is ${formatNumber(read[0]!.mean)} in every row, so there is nothing to compare.`,
    );
  }
  const { confidence } = spec;
  const groups = read.map((own) => ({
    ...own,
    margin: marginOf(own.sd / Math.sqrt(own.count), own.count - 1, confidence),
  }));
  const judgement = judge(groups, spec);
  const { verdict, high, low, gap, margin = NaN } = judgement;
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
    finding: describe(judgement, value.name, group.name),
    verdict: verdict === 'matters' ? 'found' : 'nothing',
    notes: [...describeMethod(groups, judgement, spec), ...notes],
    rows: await db.records(
      GROUP_TYPES,
      groups.map((own) => ({ ...own, mean_low: own.mean - own.margin, mean_high: own.mean + own.margin })),
    ),
    tables: { summary: await db.records(SUMMARY_TYPES, [summary]) },
    suggestions: [
      {
        label: 'See the spread of each group',
        cell: { kind: 'chart', input: input.name, chart: 'box', x: group.name, y: value.name },
      },
    ],
    result: { value: value.name, group: group.name, confidence, groups, judgement },
  };
}

function describeMethod(groups: Group[], { test }: Judgement, spec: CompareSpec): string[] {
  const names =
    groups.length === 2
      ? { welch: "Welch's t-test", classic: "Student's t-test" }
      : { welch: "Welch's ANOVA", classic: 'One-way ANOVA' };
  const rows = groups.reduce((sum, { count }) => sum + count, 0);
  const reason = test === spec.test ? '' : `, since Welch's needs every group to vary`;
  return [
    `${names[test]} on ${countOf(rows, 'row')} in ${countOf(groups.length, 'group')}${reason}.`,
    ...(spec.matters === undefined
      ? ['A gap matters from a fifth of the standard deviation within groups; set your own under More.']
      : []),
  ];
}
