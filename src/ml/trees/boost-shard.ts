import { indices } from '../../lib/arrays';
import type { Binned } from './bins';
import { histogramLength, loadRows, type Histogram } from './histogram';

export interface BoostJob {
  binned: Binned;
  y: Float32Array;
  classes: number;
  weights?: Float32Array;
  /** The starting score of each output. Two classes have one output. */
  base: Float64Array;
}

/** A split for every shard to make, and the child whose histogram is wanted. */
export interface Division {
  node: number;
  feature: number;
  bin: number;
  left: number;
  wanted: number;
}

/** What to add to the scores of a node's rows: `low` at or below the bin, and `high` above it. */
export interface Settlement {
  node: number;
  feature: number;
  bin: number;
  low: number;
  high: number;
}

const GRID = 1.5 * 2 ** 26;
/** Rounds to a multiple of 2^-26. Sums of these are exact, so they do not depend on how rows are shared. */
const onGrid = (value: number): number => value + GRID - GRID;

/** One worker's rows during boosting. It follows the splits that it is told, and answers with histograms. */
export function boostShard({ binned, y, classes, weights, base }: BoostJob) {
  const { rows: count, stride, sizes } = binned;
  const outputs = base.length;
  const { kernel, views, fillHistogram } = loadRows(binned, {
    scores: [Float32Array, count * outputs],
    columns: [Uint8Array, count * stride],
  });
  kernel.keepColumns(views.columns.byteOffset, count);
  const { rows, pairs, scores } = views;
  base.forEach((score, output) => scores.fill(score, output * count, (output + 1) * count));
  const everyRow = indices(count);
  const length = histogramLength(sizes);
  const logTotals = new Float64Array(outputs > 1 ? count : 0);
  const bounds: number[] = [];
  let output = 0;

  /** The softmax's denominator, fixed for one round of a tree for each class. */
  function normalise(): void {
    for (let row = 0; row < count; row++) {
      let top = -Infinity;
      for (let at = row; at < scores.length; at += count) top = Math.max(top, scores[at]!);
      let total = 0;
      for (let at = row; at < scores.length; at += count) total += Math.exp(scores[at]! - top);
      logTotals[row] = top + Math.log(total);
    }
  }

  function fillResiduals(): void {
    for (let row = 0; row < count; row++) {
      pairs[2 * row] = onGrid(y[row]! - scores[row]!);
      pairs[2 * row + 1] = 1;
    }
  }

  function fillClassGradients(): void {
    const label = outputs > 1 ? output : 1;
    for (let row = 0, at = output * count; row < count; row++, at++) {
      const chance = outputs > 1 ? Math.exp(scores[at]! - logTotals[row]!) : 1 / (1 + Math.exp(-scores[at]!));
      const weight = weights ? weights[row]! : 1;
      pairs[2 * row] = onGrid(weight * (+(y[row] === label) - chance));
      pairs[2 * row + 1] = onGrid(weight * chance * (1 - chance));
    }
  }

  return {
    /** Ends the last tree and starts one for `nextOutput`, in one message. Sums the root's histogram. */
    startTree(settlements: Settlement[], nextOutput: number, out: Histogram): void {
      for (const { node, feature, bin, low, high } of settlements) {
        const column = scores.byteOffset + 4 * output * count;
        kernel.settle(bounds[2 * node]!, bounds[2 * node + 1]!, feature, bin, low, high, column);
      }
      output = nextOutput;
      if (outputs > 1 && output === 0) normalise();
      if (classes) fillClassGradients();
      else fillResiduals();
      rows.set(everyRow);
      bounds.splice(0, bounds.length, 0, count);
      fillHistogram(0, count, out);
    },

    /** Sums the wanted histograms, end to end. */
    divide(divisions: Division[], out: Histogram): void {
      divisions.forEach(({ node, feature, bin, left, wanted }, index) => {
        const [from, to] = [bounds[2 * node]!, bounds[2 * node + 1]!];
        const middle = kernel.partition(from, to, feature, bin);
        bounds.splice(2 * left, 4, from, middle, middle, to);
        fillHistogram(bounds[2 * wanted]!, bounds[2 * wanted + 1]!, out.subarray(index * length));
      });
    },
  };
}
