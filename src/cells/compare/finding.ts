import { countOf, formatNumber, formatPercent, listOf, stateP } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import { formatMean } from './format-mean';
import { MOST_GROUPS } from './groups';
import type { CompareResult } from './result';

export function finding(result: CompareResult): Finding {
  const { input, value, group, judgement } = result;
  return {
    finding: describe(result),
    verdict: judgement.verdict === 'matters' ? 'found' : 'nothing',
    notes: [...describeMethod(result), ...describeLeftOut(result)],
    suggestions: [
      {
        label: 'See the spread of each group',
        cell: { kind: 'chart', input, chart: 'box', x: group, y: value },
      },
    ],
  };
}

const rowsIn = (groups: CompareResult['groups']): number => groups.reduce((sum, { count }) => sum + count, 0);

function describe({ judgement, value, group }: CompareResult): string {
  const { verdict, high, low, gap, margin, threshold, pValue, isClear } = judgement;
  const p = stateP(pValue);
  const [top, bottom] = [high, low].map(({ label, mean }) => {
    const name = /^\p{L}/u.test(label) && !/^(true|false)$/.test(label) ? label : `${group} ${label}`;
    return `${name} (${formatMean(mean, gap)})`;
  });
  const lead = `${top} leads ${bottom} by ${formatNumber(gap, 3)}`;
  const share = `${group} accounts for ${formatPercent(Math.max(judgement.omegaSquared, Number.MIN_VALUE))} of the variation`;
  if (verdict === 'matters')
    return `${value} differs by ${group}, enough to matter (${p}). ${lead}, and ${share}.`;
  if (verdict === 'negligible') {
    const size = isClear ? `${lead}, and` : 'No two groups stand clearly apart, and';
    return `${value} differs by ${group} (${p}), but not enough to matter. ${size} it would take a gap of ${formatNumber(threshold, 2)}; ${share}.`;
  }
  const doubt =
    margin !== undefined && gap + margin >= threshold
      ? ` With so few rows, a gap of up to ${formatNumber(gap + margin, 2)} cannot be ruled out.`
      : '';
  const chance = gap === 0 ? 'The means are equal' : `${lead}, which chance alone could give`;
  return `There is no sign that ${value} differs by ${group} (${p}). ${chance}.${doubt}`;
}

function describeMethod({ groups, judgement: { test }, test: wanted, matters }: CompareResult): string[] {
  const names =
    groups.length === 2
      ? { welch: "Welch's t-test", classic: "Student's t-test" }
      : { welch: "Welch's ANOVA", classic: 'One-way ANOVA' };
  const reason = test === wanted ? '' : `, since Welch's needs every group to vary`;
  return [
    `${names[test]} on ${countOf(rowsIn(groups), 'row')} in ${countOf(groups.length, 'group')}${reason}.`,
    ...(matters === undefined
      ? ['A gap matters from a fifth of the standard deviation within groups; set your own under More.']
      : []),
  ];
}

function describeLeftOut({ value, group, only, minRows, groups, coverage }: CompareResult): string[] {
  const { rowCount, allRows, allGroups, absent } = coverage;
  const used = rowsIn(groups);
  const others = only.length > 0 ? 'of other groups or ' : '';
  const small =
    groups.length < MOST_GROUPS ? `of fewer than ${minRows} rows` : `beyond the ${MOST_GROUPS} largest`;
  const notes = [
    allRows < rowCount &&
      `Left out: ${countOf(rowCount - allRows, 'row')} ${others}without a value for ${value} or ${group}.`,
    used < allRows &&
      `Left out: ${countOf(allRows - used, 'row')} in ${countOf(allGroups - groups.length, 'group')} ${small}.`,
    absent.length > 0 && `No rows were found for ${listOf(absent)}.`,
  ];
  return notes.filter((note) => note !== false);
}
