// The incomplete gamma and beta functions behind every distribution. Written here because
// @stdlib's gammainc is wrong in the fourth digit at millions of degrees of freedom.

/** Both sides of a distribution. The smaller keeps its full precision, however small it is. */
export interface Tails {
  lower: number;
  upper: number;
}

const TWO_PI = 2 * Math.PI;
const STIRLING_FROM = 15;
const TOLERANCE = 1e-15;
const TINY = 1e-300;

const fromLower = (lower: number): Tails => ({ lower, upper: 1 - lower });
const fromUpper = (upper: number): Tails => ({ lower: 1 - upper, upper });

/** What Stirling's formula leaves of ln Γ(x). */
function stirlingError(x: number): number {
  if (x < STIRLING_FROM) return stirlingError(x + 1) + (x + 0.5) * Math.log1p(1 / x) - 1;
  const r = 1 / (x * x);
  return (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
}

/** ln Γ(x), for x above zero. */
export function logGamma(x: number): number {
  if (!(x > 0)) return NaN;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(TWO_PI) + stirlingError(x);
}

/** a ln(a / x) + x - a, without the cancellation of its terms (Loader's saddle-point form). */
function deviance(a: number, x: number): number {
  const gap = (x - a) / a;
  return a * (gap - (Math.abs(gap) < 0.5 ? Math.log1p(gap) : Math.log(x / a)));
}

/** first + a(1) / (b(1) + a(2) / (b(2) + …)), by Lentz's method. */
function continuedFraction(first: number, a: (k: number) => number, b: (k: number) => number): number {
  let value = first || TINY;
  let [c, d, change] = [value, 0, 0];
  for (let k = 1; Math.abs(change - 1) > TOLERANCE; k++) {
    const [above, below] = [a(k), b(k)];
    d = 1 / (below + above * d || TINY);
    c = below + above / c || TINY;
    change = c * d;
    value *= change;
  }
  return value;
}

/** The regularised incomplete gamma functions P(a, x) and Q(a, x): DLMF 8.7.1 and 8.9.2. */
export function incompleteGamma(a: number, x: number): Tails {
  if (!(a > 0 && a < Infinity) || Number.isNaN(x)) return fromLower(NaN);
  if (x <= 0) return fromLower(0);
  if (x === Infinity) return fromUpper(0);
  const front = Math.sqrt(a / TWO_PI) * Math.exp(-deviance(a, x) - stirlingError(a));
  if (front === 0) return x < a ? fromLower(0) : fromUpper(0);
  if (x < a + 1) {
    let sum = 0;
    for (let k = 1, term = 1 / a; sum + term > sum; term *= x / (a + k++)) sum += term;
    return fromLower(front * sum);
  }
  const fraction = continuedFraction(
    x - a + 1,
    (k) => k * (a - k),
    (k) => x - a + 1 + 2 * k,
  );
  return fromUpper(front / fraction);
}

/** The regularised incomplete beta function at x = odds / (1 + odds), which keeps both x and 1 - x exact. */
export function incompleteBeta(a: number, b: number, odds: number): Tails {
  if (!(a > 0 && b > 0 && a + b < Infinity) || Number.isNaN(odds)) return fromLower(NaN);
  if (odds <= 0) return fromLower(0);
  if (odds === Infinity) return fromUpper(0);
  const [x, y] = [odds / (1 + odds), 1 / (1 + odds)];
  return x < (a + 1) / (a + b + 2) ? fromLower(betaTail(a, b, x, y)) : fromUpper(betaTail(b, a, y, x));
}

/** DLMF 8.17.22, which converges quickly below the mean. */
function betaTail(a: number, b: number, x: number, y: number): number {
  const n = a + b;
  const correction = stirlingError(n) - stirlingError(a) - stirlingError(b);
  const front =
    Math.sqrt((a * b) / (TWO_PI * n)) * Math.exp(correction - deviance(a, n * x) - deviance(b, n * y));
  const numerator = (k: number): number => {
    const m = Math.floor(k / 2);
    return (x * (k % 2 ? -(a + m) * (n + m) : m * (b - m))) / ((a + k - 1) * (a + k));
  };
  return front / a / continuedFraction(1, numerator, () => 1);
}
