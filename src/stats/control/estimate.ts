import { c4, c5, d2, d3 } from './constants';
import { moments, sum } from './moments';
import { countsItems, isCountChart, type Chart, type Points, type Process } from './points';

/** How the variation from one reading to the next is measured. */
export type SpreadKind = 'moving-range' | 'range' | 'deviation';

/** Beyond this size, the range wastes too much of what a subgroup knows. */
export const LARGEST_FOR_RANGE = 10;

export function spreadKind(chart: Chart, { size }: Points): SpreadKind {
  if (chart === 'xbar-r') return 'range';
  if (chart === 'xbar-s') return 'deviation';
  if (size.every((readings) => readings === 1)) return 'moving-range';
  return size.every((readings) => readings <= LARGEST_FOR_RANGE) ? 'range' : 'deviation';
}

/** The mean and the standard deviation of a range or a standard deviation, in units of sigma. */
export function spreadConstants(kind: SpreadKind) {
  return kind === 'deviation' ? { mean: c4, deviation: c5 } : { mean: d2, deviation: d3 };
}

function movingRangeSigma(values: Float64Array): number {
  let total = 0;
  for (let index = 1; index < values.length; index++) total += Math.abs(values[index]! - values[index - 1]!);
  return total / (values.length - 1) / d2(2);
}

/** Weights each subgroup by its precision (Burr, 1969). With equal sizes this is R̄ / d2 or s̄ / c4. */
export function withinSigma(points: Points, kind: SpreadKind): number {
  if (kind === 'moving-range') return movingRangeSigma(points.value);
  const { mean, deviation } = spreadConstants(kind);
  let [total, weights] = [0, 0];
  points.size.forEach((size, index) => {
    if (size < 2) return;
    const weight = (mean(size) / deviation(size)) ** 2;
    total += (weight * points[kind][index]!) / mean(size);
    weights += weight;
  });
  return total / weights;
}

/** Of two neighbouring moving ranges, which share a value, in units of sigma squared. */
const MOVING_RANGE_COVARIANCE = (2 * Math.sqrt(3) - 4) / Math.PI + 1 / 3;

/** The variance of `withinSigma` over the true sigma, for normal readings. */
function relativeVariance(points: Points, kind: SpreadKind): number {
  if (kind === 'moving-range') {
    const ranges = points.value.length - 1;
    return (ranges * d3(2) ** 2 + 2 * (ranges - 1) * MOVING_RANGE_COVARIANCE) / (ranges * d2(2)) ** 2;
  }
  const { mean, deviation } = spreadConstants(kind);
  return 1 / sum(points.size.map((size) => (size < 2 ? 0 : (mean(size) / deviation(size)) ** 2)));
}

/** The degrees of freedom of a standard deviation that is as precise as `withinSigma`: Patnaik's approximation. */
export function withinDegrees(points: Points, kind: SpreadKind): number {
  const variance = relativeVariance(points, kind);
  // Inverts the series (c5 / c4)² = 1 / 2ν + 1 / 8ν² - 1 / 16ν³.
  const rough = 1 / (2 * Math.sqrt(1 + 2 * variance) - 2);
  return 1 / (2 * Math.sqrt(1 + 2 * (variance + 1 / (16 * rough ** 3))) - 2);
}

/** The binomial or Poisson standard deviation of one item or unit. */
export const countSigma = (chart: Chart, rate: number): number =>
  Math.sqrt(countsItems(chart) ? rate * (1 - rate) : rate);

/** How many times more the counts vary than the binomial or Poisson allows: Laney's (2002) sigma z. */
export function overdispersion(chart: Chart, baseline: Points): number {
  const { center, sigma } = estimateProcess(chart, baseline);
  const scores = baseline.value.map((count, index) => {
    const size = baseline.size[index]!;
    return ((count / size - center) * Math.sqrt(size)) / sigma;
  });
  return movingRangeSigma(scores);
}

export function estimateProcess(chart: Chart, baseline: Points): Process {
  const { value, size } = baseline;
  if (isCountChart(chart)) {
    const center = sum(value) / sum(size);
    return { center, sigma: countSigma(chart, center) };
  }
  if (chart === 'period-means') {
    const { mean, deviation } = moments(value);
    return { center: mean, sigma: deviation };
  }
  const center = sum(value.map((mean, index) => mean * size[index]!)) / sum(size);
  return { center, sigma: withinSigma(baseline, spreadKind(chart, baseline)) };
}
