import { moments } from '../lib/arrays';
import type { Design, Training } from './estimator';

/** Each column's training mean and standard deviation. A constant column has an sd of 0. */
export interface Scaler {
  means: Float64Array;
  sds: Float64Array;
}

/** In standard deviations. A wild value in new rows must not overflow single precision. */
const FURTHEST = 1e6;

export function learnScaler(x: Design): Scaler {
  const buffer = new Float64Array(x.rows);
  const columns = Array.from({ length: x.width }, (_, column) => moments(x.column(column, buffer)));
  return {
    means: Float64Array.from(columns, ({ mean }) => mean),
    sds: Float64Array.from(columns, ({ sd }) => sd),
  };
}

export function scaledColumn(x: Design, scaler: Scaler, column: number, out: Float64Array): Float64Array {
  const values = x.column(column, out);
  const mean = scaler.means[column]!;
  const factor = scaler.sds[column] ? 1 / scaler.sds[column] : 0;
  for (let row = 0; row < values.length; row++) {
    const value = (values[row]! - mean) * factor;
    values[row] = value > FURTHEST ? FURTHEST : value < -FURTHEST ? -FURTHEST : value;
  }
  return values;
}

/** The target in single precision: a number standardised, and a class as it is. */
export function scaledTarget({ y, classes }: Training): { y: Float32Array; mean: number; sd: number } {
  const { mean, sd } = classes ? { mean: 0, sd: 1 } : moments(y);
  const scaled = new Float32Array(y.length);
  if (sd > 0) for (let row = 0; row < y.length; row++) scaled[row] = (y[row]! - mean) / sd;
  return { y: scaled, mean, sd };
}
