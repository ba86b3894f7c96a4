import { roundUp } from '../../lib/kernel';
import { startDenseKernel, type Loss } from '../dense-kernel';
import type { Sparse } from '../estimator';
import { addScaled, type Slope } from './lbfgs';

/** Rows that the kernel takes at once. Their scores stay in the nearest cache. */
export const BLOCK = 128;

/** A stretch of rows. Its bounds depend only on the table, so sums are the same for any number of workers. */
export interface Piece {
  /** Block after block, each holding column after column. The last column is all ones. */
  x: Float32Array;
  y: Float32Array;
  weights: Float32Array;
  words?: Sparse;
}

/**
 * One worker's rows while a linear model is fitted. Coefficients are laid out as the dense ones of each
 * output in turn, then the outputs of each word in turn.
 */
export function lossShard(rowCounts: number[], width: number, outputs: number) {
  const capacity = rowCounts.reduce((total, rows) => total + roundUp(rows, BLOCK), 0);
  const denseCount = outputs * width;
  const { kernel, views } = startDenseKernel({
    x: [Float32Array, capacity * width],
    y: [Float32Array, capacity],
    weights: [Float32Array, capacity],
    dense: [Float32Array, denseCount],
    slopes: [Float32Array, denseCount],
    scores: [Float32Array, outputs * BLOCK],
  });
  const { x, y, weights, dense, slopes, scores } = views;
  const pieces: { start: number; rows: number; words?: Sparse }[] = [];
  let filled = 0;

  function addWordScores({ starts, columns, values }: Sparse, from: number, to: number, point: Float64Array) {
    for (let row = from; row < to; row++) {
      for (let output = 0; output < outputs; output++) {
        let score = 0;
        for (let at = starts[row]!; at < starts[row + 1]!; at++) {
          score += values[at]! * point[denseCount + columns[at]! * outputs + output]!;
        }
        scores[output * BLOCK + row - from]! += score;
      }
    }
  }

  function addWordSlopes(
    { starts, columns, values }: Sparse,
    from: number,
    to: number,
    gradient: Float64Array,
  ) {
    for (let row = from; row < to; row++) {
      for (let output = 0; output < outputs; output++) {
        const slope = scores[output * BLOCK + row - from]!;
        for (let at = starts[row]!; at < starts[row + 1]!; at++) {
          gradient[denseCount + columns[at]! * outputs + output]! += values[at]! * slope;
        }
      }
    }
  }

  return {
    add(piece: Piece): void {
      x.set(piece.x, filled * width);
      y.set(piece.y, filled);
      weights.set(piece.weights, filled);
      pieces.push({ start: filled, rows: piece.y.length, words: piece.words });
      filled += roundUp(piece.y.length, BLOCK);
    },

    /** The summed loss and gradient of each piece, over one block in `every`. */
    evaluate(point: Float64Array, loss: Loss, every: number): (Slope & { rows: number })[] {
      dense.set(point.subarray(0, denseCount));
      return pieces.map(({ start, rows, words }) => {
        const gradient = new Float64Array(point.length);
        const denseGradient = gradient.subarray(0, denseCount);
        let [value, used] = [0, 0];
        for (let from = 0; from < rows; from += every * BLOCK) {
          const offset = 4 * (start + from);
          const block = x.byteOffset + offset * width;
          const to = Math.min(rows, from + BLOCK);
          used += to - from;
          kernel.multiply(dense.byteOffset, width, 1, block, scores.byteOffset, outputs, width, BLOCK);
          if (words) addWordScores(words, from, to, point);
          value += kernel[loss](
            scores.byteOffset,
            outputs,
            BLOCK,
            y.byteOffset + offset,
            weights.byteOffset + offset,
          );
          kernel.dots(scores.byteOffset, block, slopes.byteOffset, outputs, width, BLOCK);
          addScaled(denseGradient, 1, slopes);
          if (words) addWordSlopes(words, from, to, gradient);
        }
        return { value, gradient, rows: used };
      });
    },
  };
}
