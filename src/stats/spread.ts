import { binOf, niceBins } from './bins';
import { radixSort } from './radix-sort';

export interface Spread {
  count: number;
  distinct: number;
  mean: number;
  /** Of a sample, so there is none for one value. */
  sd: number | null;
  min: number;
  q1: number;
  median: number;
  q3: number;
  max: number;
  histogram: number[];
}

const HISTOGRAM_BINS = 20;

/** Reads every figure off the sorted values, using up `values` and `spare`. NaN marks a gap; there must be no infinities. */
export function spreadOf(
  values: Float64Array,
  spare: Float64Array,
  wholeNumbers: boolean,
): Spread | undefined {
  let count = 0;
  for (let row = 0; row < values.length; row++)
    if (!Number.isNaN(values[row])) values[count++] = values[row]!;
  if (count === 0) return undefined;
  const sorted = radixSort(
    { values: values.subarray(0, count) },
    { values: spare.subarray(0, count) },
  ).values;
  const [min, q1, median, q3, max] = [0, 0.25, 0.5, 0.75, 1].map((share) => quantile(sorted, share)) as Five;
  const bins = niceBins(min, max, HISTOGRAM_BINS, wholeNumbers);
  const histogram = new Array<number>(bins.count).fill(0);

  // Dividing by a power of two is exact, and keeps the squares of very large and small values within range.
  const unit = 2 ** Math.min(1023, Math.floor(Math.log2(Math.max(-min, max) || 1)));
  const middle = median / unit;
  // Sums about the median, which lies within one standard deviation of the mean, lose no digits to a large offset.
  let [sum, squares, distinct] = [0, 0, 0];
  for (let index = 0; index < count; index++) {
    const value = sorted[index]!;
    const gap = value / unit - middle;
    sum += gap;
    squares += gap ** 2;
    if (index === 0 || value !== sorted[index - 1]) distinct++;
    histogram[Math.max(0, binOf(value, bins))]!++;
  }
  const sd = count > 1 ? unit * Math.sqrt(Math.max(0, squares - sum ** 2 / count) / (count - 1)) : null;
  return { count, distinct, mean: unit * (middle + sum / count), sd, min, q1, median, q3, max, histogram };
}

type Five = [number, number, number, number, number];

/** Interpolated, as by R's default, NumPy's and DuckDB's `quantile_cont`. */
function quantile(sorted: Float64Array, share: number): number {
  const place = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(place)]!, sorted[Math.ceil(place)]!];
  const [gap, part] = [above - below, place % 1];
  return Number.isFinite(gap) ? below + gap * part : below * (1 - part) + above * part;
}
