import { moments } from './moments';

const WIDEST_POWER = 5;
const PRECISION = 1e-5;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface BoxCox {
  lambda: number;
  /** Rises with its argument, which must be above zero. */
  transform: (value: number) => number;
}

const power = (log: number, lambda: number): number =>
  lambda === 0 ? log : Math.expm1(lambda * log) / lambda;

/**
 * The power, from -5 to 5, that makes positive values most nearly normal (Box and Cox, 1964). Scaled by
 * their geometric mean, the values cannot overflow and the likeliest power is the one of least variance.
 */
export function fitBoxCox(values: Float64Array): BoxCox {
  const middle = moments(values.map(Math.log)).mean;
  const logs = values.map((value) => Math.log(value) - middle);
  const spreadAt = (lambda: number) => moments(logs.map((log) => power(log, lambda))).deviation;
  let [low, high] = [-WIDEST_POWER, WIDEST_POWER];
  while (high - low > PRECISION) {
    const step = GOLDEN * (high - low);
    if (spreadAt(high - step) < spreadAt(low + step)) high = low + step;
    else low = high - step;
  }
  const lambda = (low + high) / 2;
  return { lambda, transform: (value) => power(Math.log(value) - middle, lambda) };
}
