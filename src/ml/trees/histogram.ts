import { sum } from '../../lib/arrays';
import type { Layout } from '../../lib/kernel';
import type { Binned } from './bins';
import { startTreeKernel } from './kernel';

/** For each column in turn and each of its bins, a sum of values and a sum of weights. */
export type Histogram = Float64Array;

export interface Sums {
  sum: number;
  weight: number;
}

export interface Split {
  feature: number;
  /** Rows at or below this bin go left. */
  bin: number;
  gain: number;
}

/** Numbers between two columns in the kernel's own histogram. */
const SLOT = 257 * 2;

export const histogramLength = (sizes: number[]): number => 2 * sum(sizes);

/** Loads binned rows into a kernel, with `more` arrays beside them. Trees, forests and boosting all start here. */
export function loadRows<L extends Layout>({ rows, stride, bins, sizes }: Binned, more: L) {
  const { kernel, views } = startTreeKernel({
    ...more,
    bins: [Uint8Array, bins.length],
    rows: [Uint32Array, rows],
    spare: [Uint32Array, 2 * rows + 2],
    pairs: [Float32Array, 2 * rows],
    slots: [Float64Array, stride * SLOT],
  });
  const own = views as Record<'bins' | 'rows' | 'spare' | 'pairs' | 'slots', Float64Array>;
  own.bins.set(bins);
  kernel.attach(own.bins.byteOffset, stride, own.rows.byteOffset, own.spare.byteOffset, own.pairs.byteOffset);
  const used = sizes.map((size, column) => own.slots.subarray(column * SLOT, column * SLOT + 2 * size));

  function fillHistogram(from: number, to: number, out: Histogram): Histogram {
    kernel.histogram(from, to, own.slots.byteOffset);
    let at = 0;
    for (const slot of used) {
      out.set(slot, at);
      at += slot.length;
    }
    return out;
  }
  return { kernel, views, fillHistogram };
}

export function totalsOf(histogram: Histogram, sizes: number[]): Sums {
  const totals = { sum: 0, weight: 0 };
  for (let bin = 0; bin < sizes[0]!; bin++) {
    totals.sum += histogram[2 * bin]!;
    totals.weight += histogram[2 * bin + 1]!;
  }
  return totals;
}

export interface SplitRules {
  leastWeight: number;
  /** Added to each side's weight, which shrinks small leaves. */
  damping: number;
}

/** The best split of the column whose bins start at `from`, by the gain of Chen and Guestrin (2016). */
export function bestCut(histogram: Histogram, from: number, size: number, totals: Sums, rules: SplitRules) {
  const { leastWeight, damping } = rules;
  const { sum, weight } = totals;
  let [leftSum, leftWeight, best, bin, bestSum, bestWeight] = [0, 0, -1, 0, 0, 0];
  for (let index = 0, at = from; index < size - 1; index++, at += 2) {
    leftSum += histogram[at]!;
    leftWeight += histogram[at + 1]!;
    if (leftWeight < leastWeight) continue;
    const rightSum = sum - leftSum;
    const rightWeight = weight - leftWeight;
    if (rightWeight < leastWeight) break;
    const score =
      (leftSum * leftSum) / (leftWeight + damping) + (rightSum * rightSum) / (rightWeight + damping);
    if (score <= best) continue;
    best = score;
    bin = index;
    bestSum = leftSum;
    bestWeight = leftWeight;
  }
  const gain = best < 0 ? -1 : best - (sum * sum) / (weight + damping);
  return { bin, gain, left: { sum: bestSum, weight: bestWeight } };
}

/** Where each column's bins start in a histogram. */
export function startsOf(sizes: number[]): number[] {
  let next = 0;
  return sizes.map((size) => (next += 2 * size) - 2 * size);
}
