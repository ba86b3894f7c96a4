// What each chart draws, given the process: Montgomery, Introduction to Statistical Quality Control.
import { bySize } from './constants';
import { spreadConstants, type SpreadKind } from './estimate';
import {
  countsItems,
  emptySeries,
  isCountChart,
  ROLE,
  type Chart,
  type Points,
  type Process,
  type Series,
} from './points';

export interface Design {
  chart: Chart;
  /** The distance of the limits from the centre line, in standard errors. */
  sigmas: number;
  /** EWMA: the weight of the newest point. */
  lambda: number;
  /** CUSUM: the allowance k and the decision interval h, in standard errors. */
  allowance: number;
  decisionInterval: number;
  /** Count charts: fit the limits to the variation between samples (Laney's p′ and u′). */
  laney: boolean;
}

export interface Limits {
  center: number;
  lcl: number;
  ucl: number;
}

export function standardError(chart: Chart, sigma: number, size: number): number {
  if (chart === 'period-means') return sigma;
  return chart === 'np' ? sigma * Math.sqrt(size) : sigma / Math.sqrt(size);
}

/** The limits for a subgroup of this size; on an EWMA chart, those that they widen towards. */
export function limitsAt(design: Design, process: Process, size: number): Limits {
  const { chart, sigmas, lambda, decisionInterval } = design;
  if (chart === 'cusum') return { center: 0, lcl: -decisionInterval, ucl: decisionInterval };
  const center = chart === 'np' ? process.center * size : process.center;
  const smoothing = chart === 'ewma' ? Math.sqrt(lambda / (2 - lambda)) : 1;
  const reach = sigmas * smoothing * standardError(chart, process.sigma, size);
  const least = isCountChart(chart) ? 0 : -Infinity;
  const most = countsItems(chart) ? (chart === 'p' ? 1 : size) : Infinity;
  return { center, lcl: Math.max(least, center - reach), ucl: Math.min(most, center + reach) };
}

/** Each subgroup's own figure: its mean, count or rate. */
export function statistics(chart: Chart, { value, size }: Points): Float64Array {
  return chart === 'p' || chart === 'u' ? value.map((count, index) => count / size[index]!) : value.slice();
}

/** Each subgroup's distance from the centre, in standard errors. */
export function scores(chart: Chart, points: Points, { center, sigma }: Process): Float64Array {
  return statistics(chart, points).map((statistic, index) => {
    const size = points.size[index]!;
    return (statistic - (chart === 'np' ? center * size : center)) / standardError(chart, sigma, size);
  });
}

function withLimits(plotted: Float64Array, limitsOf: (index: number) => Limits): Series {
  const series = { ...emptySeries(plotted.length), plotted };
  for (let index = 0; index < plotted.length; index++) {
    const limits = limitsOf(index);
    series.center[index] = limits.center;
    series.lcl[index] = limits.lcl;
    series.ucl[index] = limits.ucl;
  }
  return series;
}

/** The variance is carried along with the average, which makes the limits exact for unequal subgroups. */
function ewmaSeries({ lambda, sigmas }: Design, points: Points, { center, sigma }: Process): Series {
  const series = emptySeries(points.value.length);
  series.center.fill(center);
  let [average, variance] = [center, 0];
  points.value.forEach((value, index) => {
    if (points.role[index] !== ROLE.excluded) {
      average += lambda * (value - average);
      variance = (1 - lambda) ** 2 * variance + (lambda * sigma) ** 2 / points.size[index]!;
    }
    series.plotted[index] = average;
    series.lcl[index] = center - sigmas * Math.sqrt(variance);
    series.ucl[index] = center + sigmas * Math.sqrt(variance);
  });
  return series;
}

/** One side of the tabular CUSUM: upwards from zero for side 1, downwards for side -1. */
function cumulativeSum(z: Float64Array, allowance: number, side: 1 | -1, role: Uint8Array) {
  let total = 0;
  return z.map((score, index) => {
    if (role[index] !== ROLE.excluded) total = Math.max(0, total + side * score - allowance);
    return total === 0 ? 0 : side * total;
  });
}

/** The chart itself. A CUSUM has a second line, `lowerSum`, within the same limits. */
export function mainSeries(
  design: Design,
  points: Points,
  process: Process,
): Series & { lowerSum?: Float64Array } {
  if (design.chart === 'ewma') return ewmaSeries(design, points, process);
  const limitsOf = bySize((size) => limitsAt(design, process, size));
  const limited = (plotted: Float64Array) => withLimits(plotted, (index) => limitsOf(points.size[index]!));
  if (design.chart !== 'cusum') return limited(statistics(design.chart, points));
  const z = scores(design.chart, points, process);
  return {
    ...limited(cumulativeSum(z, design.allowance, 1, points.role)),
    lowerSum: cumulativeSum(z, design.allowance, -1, points.role),
  };
}

/** The chart of variation that goes beneath each chart of level. */
export const SPREAD_CHART: Partial<Record<Chart, SpreadKind>> = {
  individuals: 'moving-range',
  'xbar-r': 'range',
  'xbar-s': 'deviation',
};

export function spreadLimits(kind: SpreadKind, sigmas: number, sigma: number, size: number): Limits {
  const { mean, deviation } = spreadConstants(kind);
  const readings = kind === 'moving-range' ? 2 : size;
  if (readings < 2) return { center: NaN, lcl: NaN, ucl: NaN };
  const [center, reach] = [mean(readings) * sigma, sigmas * deviation(readings) * sigma];
  return { center, lcl: Math.max(0, center - reach), ucl: center + reach };
}

/** A moving range steps over excluded points, as the estimate of sigma does. */
function movingRanges({ value, role }: Points): Float64Array {
  let previous = NaN;
  return value.map((reading, index) => {
    const range = Math.abs(reading - previous);
    if (role[index] !== ROLE.excluded) previous = reading;
    return range;
  });
}

export function spreadSeries(kind: SpreadKind, sigmas: number, points: Points, sigma: number): Series {
  const plotted =
    kind === 'moving-range'
      ? movingRanges(points)
      : points[kind].map((spread, index) => (points.size[index]! < 2 ? NaN : spread));
  const limitsOf = bySize((size) => spreadLimits(kind, sigmas, sigma, size));
  return withLimits(plotted, (index) => limitsOf(points.size[index]!));
}
