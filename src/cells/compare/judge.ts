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
import type { ComparePlan } from './plan';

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

export function judge(groups: Group[], { test: wanted, confidence, matters }: ComparePlan): Judgement {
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
