export const SCALINGS = ['standard', 'minmax', 'robust', 'none'] as const;
export type Scaling = (typeof SCALINGS)[number];

/** A scaled value is `(value - offset) / divisor`. */
export interface Scale {
  offset: number;
  divisor: number;
}

export interface Spread {
  mean: number;
  /** The population standard deviation, as scikit-learn scales by. */
  deviation: number;
  range: number;
  /** The interquartile range; only robust scaling needs it. */
  iqr?: number;
}

/** Every scaling centres on the mean: no distance changes, and f32 keeps its digits for the differences. */
export function scaleOf({ mean, deviation, range, iqr }: Spread, scaling: Scaling): Scale {
  // A column that is mostly one value has no interquartile range.
  const divisors = { standard: deviation, minmax: range, robust: iqr || deviation, none: 1 };
  return { offset: mean, divisor: divisors[scaling] };
}

/** Each column's share of the total variance once scaled, which is its say in every distance. */
export function varianceShares(spreads: readonly Spread[], scaling: Scaling): number[] {
  const variances = spreads.map((spread) => (spread.deviation / scaleOf(spread, scaling).divisor) ** 2);
  const total = variances.reduce((sum, variance) => sum + variance, 0);
  return variances.map((variance) => variance / total);
}
