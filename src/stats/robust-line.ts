import { mean } from '../lib/arrays';

export interface Line {
  slope: number;
  at: (x: number) => number;
}

export function medianOf(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** It is level where every `x` is the same. */
export function leastSquaresLine(x: Float64Array, y: Float64Array): Line {
  const [meanX, meanY] = [mean(x), mean(y)];
  const spread = x.reduce((sum, value) => sum + (value - meanX) ** 2, 0);
  const product = x.reduce((sum, value, at) => sum + (value - meanX) * (y[at]! - meanY), 0);
  const slope = spread > 0 ? product / spread : 0;
  return { slope, at: (where) => meanY + slope * (where - meanX) };
}

/**
 * Theil and Sen's line, through points in order of `x`: the median of the slopes between pairs, which a few wild
 * points cannot tilt. Beyond `mostPoints`, the slope goes by so many that are evenly spread.
 */
export function robustLine(x: Float64Array, y: Float64Array, mostPoints: number): Line {
  const count = Math.min(x.length, mostPoints);
  const picked = Array.from({ length: count }, (_, at) =>
    Math.round((at * (x.length - 1)) / Math.max(1, count - 1)),
  );
  const slopes: number[] = [];
  for (const a of picked)
    for (const b of picked) if (x[b]! > x[a]!) slopes.push((y[b]! - y[a]!) / (x[b]! - x[a]!));
  const slope = slopes.length > 0 ? medianOf(slopes) : 0;
  const level = medianOf(y.map((value, at) => value - slope * (x[at]! - x[0]!)));
  return { slope, at: (where) => level + slope * (where - x[0]!) };
}
