import { incompleteBeta, incompleteGamma, type Tails } from './special-functions';

export { logGamma } from './special-functions';

/** Arguments out of range, such as zero degrees of freedom, give NaN. */
export interface Distribution {
  /** P(X ≤ x). */
  cdf: (x: number) => number;
  /** P(X > x). Use it for p-values: 1 - cdf(x) rounds to zero beyond 1e-16. */
  upperTail: (x: number) => number;
  /** The x with cdf(x) = p. */
  quantile: (p: number) => number;
  /** The x with upperTail(x) = p. */
  upperQuantile: (p: number) => number;
}

/** Beyond this, Student's t is closer to the normal than the beta function's rounding error. */
const NORMAL_FROM = 1e10;

export const normal: Distribution = symmetric((z) => incompleteGamma(0.5, (z * z) / 2));

export const normalDensity = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

export function studentT(df: number): Distribution {
  return df > NORMAL_FROM ? normal : symmetric((t) => incompleteBeta(0.5, df / 2, (t * t) / df));
}

export function chiSquared(df: number): Distribution {
  return positive((x) => incompleteGamma(df / 2, x / 2));
}

export function fisherF(numeratorDf: number, denominatorDf: number): Distribution {
  return positive((x) =>
    incompleteBeta(numeratorDf / 2, denominatorDf / 2, (x * numeratorDf) / denominatorDf),
  );
}

function positive(tails: (x: number) => Tails): Distribution {
  return {
    cdf: (x) => tails(x).lower,
    upperTail: (x) => tails(x).upper,
    quantile: (p) => invert(tails, { lower: p, upper: 1 - p }),
    upperQuantile: (p) => invert(tails, { lower: 1 - p, upper: p }),
  };
}

/** A distribution that is symmetric about zero, from that of |X|. */
function symmetric(tailsOfSize: (size: number) => Tails): Distribution {
  const size = positive(tailsOfSize);
  const upperTail = (x: number) => (x < 0 ? 1 - size.upperTail(-x) / 2 : size.upperTail(x) / 2);
  const upperQuantile = (p: number) =>
    p > 0.5 ? -size.upperQuantile(2 * (1 - p)) : size.upperQuantile(2 * p);
  return { cdf: (x) => upperTail(-x), upperTail, quantile: (p) => 0 - upperQuantile(p), upperQuantile };
}

/** Bisects the exponent and then the digits of x, comparing whichever tail is smaller and so exact. */
function invert(tails: (x: number) => Tails, goal: Tails): number {
  if (!(goal.lower >= 0 && goal.upper >= 0) || Number.isNaN(tails(1).lower)) return NaN;
  if (goal.lower === 0) return 0;
  if (goal.upper === 0) return Infinity;
  let [low, high] = [Number.MIN_VALUE, Number.MAX_VALUE];
  for (;;) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (middle <= low || middle >= high) return middle;
    const { lower, upper } = tails(middle);
    if (goal.lower < 0.5 ? lower < goal.lower : upper > goal.upper) low = middle;
    else high = middle;
  }
}
