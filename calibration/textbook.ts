import { fisherF } from '../src/stats/distributions';
import type { Layout, Noise } from './noises';

// Generalised least squares that is told the structure. For batches that is the mixed model with known variances.
// It shares no fitting code with the product.

const dot = (a: Float64Array, b: Float64Array) => a.reduce((total, value, row) => total + value * b[row]!, 0);

function without(basis: Float64Array[], values: Float64Array): Float64Array {
  const left = values.slice();
  for (const unit of basis) {
    const share = dot(left, unit);
    for (let row = 0; row < left.length; row++) left[row]! -= share * unit[row]!;
  }
  return left;
}

function extend(basis: Float64Array[], columns: Float64Array[]): Float64Array[] {
  const all = [...basis];
  for (const column of columns) {
    const left = without(all, column);
    const length = Math.sqrt(dot(left, left));
    if (length > 1e-9) all.push(left.map((value) => value / length));
  }
  return all;
}

export function textbook({ whiten = (values) => values, terms }: Noise, layout: Layout) {
  const white = (values: Float64Array) => whiten(values, layout);
  const given = extend([], [layout.days.map(() => 1), ...(terms?.(layout) ?? [])].map(white));
  const squaresLeft = (basis: Float64Array[], values: Float64Array) => {
    const left = without(basis, white(values));
    return dot(left, left);
  };
  return {
    /** The multiple of `x` that this method finds about four times in five. */
    findable: (x: Float64Array): number => 2.85 / Math.sqrt(squaresLeft(given, x)),
    finds(y: Float64Array, tested: Float64Array[]): boolean {
      const full = extend(given, tested.map(white));
      const [before, after] = [squaresLeft(given, y), squaresLeft(full, y)];
      const [df1, df2] = [full.length - given.length, y.length - full.length];
      return fisherF(df1, df2).upperTail((before - after) / df1 / (after / df2)) < 0.05;
    },
  };
}
