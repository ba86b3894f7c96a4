export function sum(values: Float64Array): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index]!;
  return total;
}

export interface Moments {
  mean: number;
  /** The sample standard deviation. */
  deviation: number;
  skewness: number;
  /** Zero for a normal distribution. */
  kurtosis: number;
}

/** Separate passes, so that a large mean costs no digits. */
export function moments(values: Float64Array): Moments {
  const count = values.length;
  const mean = sum(values) / count;
  let [second, third, fourth] = [0, 0, 0];
  for (let index = 0; index < count; index++) second += (values[index]! - mean) ** 2;
  // In standard units, since the fourth power of 1e80 is no double.
  const scale = Math.sqrt(count / second);
  for (let index = 0; index < count; index++) {
    const score = (values[index]! - mean) * scale;
    third += score * score * score;
    fourth += score * score * score * score;
  }
  return {
    mean,
    deviation: Math.sqrt(second / (count - 1)),
    skewness: third / count,
    kurtosis: fourth / count - 3,
  };
}

/** The correlation of each value with the next. */
export function autocorrelation(values: Float64Array): number {
  const { mean, deviation } = moments(values);
  let products = 0;
  for (let index = 1; index < values.length; index++) {
    products += (values[index]! - mean) * (values[index - 1]! - mean);
  }
  return products / (deviation ** 2 * (values.length - 1));
}

/** False also for a spread that is only the rounding error of equal values. */
export const varies = (center: number, sigma: number): boolean => sigma > 1e-13 * Math.abs(center);
