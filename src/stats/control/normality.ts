import { normal } from '../distributions';
import { moments } from './moments';

const FEWEST_TO_TEST = 8;

export interface Normality {
  /** The Anderson-Darling statistic and its p-value; NaN for fewer than eight values. */
  statistic: number;
  p: number;
  /** Many or rounded readings fail the test over nothing, so the shape must be clearly off as well. */
  isClearlyNotNormal: boolean;
}

/** D'Agostino and Stephens (1986), table 4.9: mean and variance estimated. */
function pValue(statistic: number, count: number): number {
  const a = Math.min(100, statistic * (1 + 0.75 / count + 2.25 / count ** 2));
  if (a >= 0.6) return Math.exp(1.2937 - 5.709 * a + 0.0186 * a * a);
  if (a >= 0.34) return Math.exp(0.9177 - 4.279 * a - 1.38 * a * a);
  if (a >= 0.2) return 1 - Math.exp(-8.318 + 42.796 * a - 59.938 * a * a);
  return 1 - Math.exp(-13.436 + 101.14 * a - 223.73 * a * a);
}

export function testNormality(sorted: Float64Array): Normality {
  const count = sorted.length;
  if (count < FEWEST_TO_TEST) return { statistic: NaN, p: NaN, isClearlyNotNormal: false };
  const { mean, deviation, skewness, kurtosis } = moments(sorted);
  const logTail = (z: number) => Math.log(Math.max(Number.MIN_VALUE, normal.upperTail(z)));
  let total = 0;
  sorted.forEach((value, index) => {
    const z = (value - mean) / deviation;
    total += (2 * index + 1) * logTail(-z) + (2 * (count - index) - 1) * logTail(z);
  });
  const statistic = -count - total / count;
  const p = pValue(statistic, count);
  return {
    statistic,
    p,
    isClearlyNotNormal: p < 0.01 && (Math.abs(skewness) > 0.5 || Math.abs(kurtosis) > 1),
  };
}

/** At most `most` points of a normal probability plot, evenly spaced in z so that the tails are kept. */
export function probabilityPlot(sorted: Float64Array, most: number): { z: number[]; value: number[] } {
  const count = sorted.length;
  // Blom's plotting positions.
  const zOf = (rank: number) => normal.quantile((rank + 0.625) / (count + 0.25));
  const rankAt = (z: number) => Math.round(normal.cdf(z) * (count + 0.25) - 0.625);
  const lowest = zOf(0);
  const ranks = Array.from({ length: Math.min(count, most) }, (_, step) =>
    count <= most ? step : rankAt(lowest * (1 - (2 * step) / (most - 1))),
  );
  const distinct = [...new Set(ranks)];
  return { z: distinct.map(zOf), value: distinct.map((rank) => sorted[rank]!) };
}
