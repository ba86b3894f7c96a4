import type { Design, Sparse } from '../estimator';
import { scaledColumn, type Scaler } from '../scaling';

/** A linear model of standardised columns and word weights. */
export interface LinearModel {
  scaler: Scaler;
  outputs: number;
  /** For each output in turn: a coefficient for each column, then the intercept. */
  dense: Float64Array;
  /** For each word in turn: a coefficient for each output. */
  words: Float64Array;
  converged: boolean;
  /** Least squares only: the standard error of each of `dense`, in the columns' own units. */
  errors?: Float64Array;
}

/** Adds to `scores` each row's words times their coefficients. */
export function addWords(
  words: Sparse | undefined,
  coefficients: Float64Array,
  outputs: number,
  scores: Float64Array,
): void {
  if (!words) return;
  const { starts, columns, values } = words;
  for (let row = 0; row < starts.length - 1; row++) {
    for (let at = starts[row]!; at < starts[row + 1]!; at++) {
      for (let output = 0; output < outputs; output++) {
        scores[row * outputs + output]! += values[at]! * coefficients[columns[at]! * outputs + output]!;
      }
    }
  }
}

export function linearScores({ scaler, outputs, dense, words }: LinearModel, x: Design): Float64Array {
  const scores = new Float64Array(x.rows * outputs);
  const buffer = new Float64Array(x.rows);
  for (let column = 0; column <= x.width; column++) {
    const values = column < x.width ? scaledColumn(x, scaler, column, buffer) : buffer.fill(1);
    const factors = Float64Array.from(
      { length: outputs },
      (_, output) => dense[output * (x.width + 1) + column]!,
    );
    for (let row = 0, at = 0; row < x.rows; row++) {
      const value = values[row]!;
      for (let output = 0; output < outputs; output++) scores[at++]! += value * factors[output]!;
    }
  }
  addWords(x.words(), words, outputs, scores);
  return scores;
}
