// Mean and spread of the range and the standard deviation of n normal values, in units of sigma, for any n.
import { logGamma, normal, normalDensity } from '../distributions';

const STEP = 0.05;
const REACH = 8;
const LARGEST_TABLED = 25;
const SERIES_FROM = 200;

const grid = Float64Array.from({ length: (2 * REACH) / STEP + 1 }, (_, index) => index * STEP - REACH);
const density = grid.map(normalDensity);
const below = grid.map(normal.cdf);

/** Remembers the answer for each subgroup size: a chart asks for a few sizes, once for every point. */
export function bySize<T>(compute: (size: number) => T): (size: number) => T {
  const known = new Map<number, T>();
  return (size) => {
    if (!known.has(size)) known.set(size, compute(size));
    return known.get(size)!;
  };
}

/** P(range ≤ w) = n ∫ φ(x) (Φ(x + w) - Φ(x))ⁿ⁻¹ dx, given Φ(x + w) along the grid. */
function integrateRange(size: number, shifted: (index: number) => number): number {
  let sum = 0;
  for (let index = 0; index < grid.length; index++) {
    sum += density[index]! * (shifted(index) - below[index]!) ** (size - 1);
  }
  return size * sum * STEP;
}

export function rangeCdf(size: number, width: number): number {
  return integrateRange(size, (index) => normal.cdf(grid[index]! + width));
}

const rangeMoments = bySize((size) => {
  let [mean, meanSquare] = [0, 0];
  for (let steps = 0; steps < grid.length; steps++) {
    const simpson = (STEP / 3) * (steps === 0 ? 1 : steps % 2 ? 4 : 2);
    const beyond = 1 - integrateRange(size, (index) => below[index + steps] ?? 1);
    mean += simpson * beyond;
    meanSquare += simpson * beyond * 2 * steps * STEP;
  }
  return { mean, deviation: Math.sqrt(meanSquare - mean * mean) };
});

/** Rounded as in the printed tables where they exist, so that limits match a check by hand. */
export const d2 = bySize((size) => {
  const { mean } = rangeMoments(size);
  return size <= LARGEST_TABLED ? Math.round(mean * 1000) / 1000 : mean;
});

export const d3 = (size: number): number => rangeMoments(size).deviation;

export const c4 = bySize((n) =>
  // The difference of two huge log-gammas would lose the digits that c5 needs.
  n >= SERIES_FROM
    ? 1 - 1 / (4 * n) - 7 / (32 * n ** 2) - 19 / (128 * n ** 3)
    : Math.sqrt(2 / (n - 1)) * Math.exp(logGamma(n / 2) - logGamma((n - 1) / 2)),
);

export const c5 = (size: number): number => Math.sqrt(1 - c4(size) ** 2);
