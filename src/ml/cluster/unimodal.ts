/**
 * The sorted values of a column, moved as little as needed to have one peak: Grenander's estimator. The
 * steps between neighbours are made to widen away from the mode, which fills valleys and keeps tails.
 */
export function withOnePeak(column: Float64Array): Float64Array {
  const sorted = column.toSorted();
  const mode = modeIndex(sorted);
  const steps = Array.from(sorted.subarray(1), (value, index) => value - sorted[index]!);
  const evened = [
    ...neverFalling(steps.slice(0, mode).reverse()).reverse(),
    ...neverFalling(steps.slice(mode)),
  ];
  evened.forEach((step, index) => (sorted[index + 1] = sorted[index]! + step));
  return sorted;
}

/** The middle of the narrowest stretch that holds a quarter of the values. */
function modeIndex(sorted: Float64Array): number {
  const span = Math.ceil((sorted.length - 1) / 4);
  const widths = Array.from(sorted.subarray(span), (value, index) => value - sorted[index]!);
  return widths.indexOf(Math.min(...widths)) + (span >> 1);
}

/** Isotonic regression by pooling adjacent violators. It keeps the sum. */
function neverFalling(values: number[]): number[] {
  const pools: { sum: number; count: number }[] = [];
  for (const value of values) {
    const pool = { sum: value, count: 1 };
    for (
      let last = pools.at(-1);
      last && last.sum / last.count > pool.sum / pool.count;
      last = pools.at(-1)
    ) {
      pool.sum += last.sum;
      pool.count += last.count;
      pools.pop();
    }
    pools.push(pool);
  }
  return pools.flatMap(({ sum, count }) => new Array<number>(count).fill(sum / count));
}
