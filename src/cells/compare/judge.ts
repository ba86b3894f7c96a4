import type { CompareSpec } from '.';
import { formatFixed, formatNumber, formatPercent } from '../../lib/format';
import {
  differenceOf,
  marginOf,
  omegaSquared,
  pooledSd,
  testMeans,
  widestClearGap,
  type MeansTest,
  type TestResult,
} from '../../stats/compare-means';
import type { Group } from './groups';

export interface Judgement extends TestResult {
  test: MeansTest;
  verdict: 'matters' | 'negligible' | 'no_difference';
  omegaSquared: number;
  /** The widest gap that is clear of chance or, failing that, the widest of all. */
  high: Group;
  low: Group;
  isClear: boolean;
  gap: number;
  /** The gap in pooled standard deviations. */
  cohensD: number;
  /** Half the width of the gap's interval. Only for two groups, since a gap picked from many has no honest one. */
  margin: number | undefined;
  /** The smallest gap that matters. */
  threshold: number;
}

/** Cohen's (1988) smallest "small" effects. */
const SMALL_D = 0.2;
const SMALL_SHARE = 0.01;

export function judge(groups: Group[], { test: wanted, confidence, matters }: CompareSpec): Judgement {
  const isPair = groups.length === 2;
  const constant = groups.filter(({ sd }) => sd === 0).length;
  const test = constant > (isPair ? 1 : 0) ? 'classic' : wanted;
  const result = testMeans(groups, test);
  const differs = result.pValue < 1 - confidence;

  const byMean = [...groups].sort((a, b) => b.mean - a.mean);
  const extremes: [Group, Group] = [byMean[0]!, byMean.at(-1)!];
  const clear = differs ? (isPair ? extremes : widestClearGap(groups, confidence)) : undefined;
  const [high, low] = clear ?? extremes;
  const { gap, error, df } = differenceOf(high, low, test);
  const sd = pooledSd(groups);
  const share = omegaSquared(groups);
  const threshold = matters ?? SMALL_D * sd;
  const isLarge = (clear && gap >= threshold) || (matters === undefined && share >= SMALL_SHARE);
  return {
    ...result,
    test,
    verdict: !differs ? 'no_difference' : isLarge ? 'matters' : 'negligible',
    omegaSquared: share,
    high,
    low,
    isClear: clear !== undefined,
    gap,
    cohensD: gap / sd,
    margin: isPair ? marginOf(error, df, confidence) : undefined,
    threshold,
  };
}

export const formatP = (p: number): string => (p < 0.001 ? '< 0.001' : formatNumber(p, 2));

/** With as many decimals as it takes to tell two means `gap` apart. */
export function formatMean(mean: number, gap: number): string {
  const decimals = 1 - Math.floor(Math.log10(gap));
  return Math.abs(mean) > 100 * gap && decimals > 0 && decimals < 12
    ? formatFixed(mean, decimals)
    : formatNumber(mean);
}

export function describe(judgement: Judgement, value: string, group: string): string {
  const { verdict, high, low, gap, margin, threshold, pValue, isClear } = judgement;
  const p = `p ${pValue < 0.001 ? '' : '= '}${formatP(pValue)}`;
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
