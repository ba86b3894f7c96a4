export const SCALINGS = ['standard', 'minmax', 'robust', 'none'] as const;
export type Scaling = (typeof SCALINGS)[number];

/** A scaled value is `(value - offset) / divisor`. */
export interface Scale {
  offset: number;
  divisor: number;
}

export const scaledCovariance = (covariance: number[][], scales: readonly Scale[]): number[][] =>
  covariance.map((row, i) => row.map((value, j) => value / scales[i]!.divisor / scales[j]!.divisor));
