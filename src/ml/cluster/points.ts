import type { Scale } from '../projection/scaling';
import { allocate, view } from './kernel';

/** The kernel works on this many rows at a time. */
export const TILE = 16;

/** Scaled rows in the kernel's memory. `{ ...points, rows: n }` is the first n of them. */
export interface Points {
  at: number;
  rows: number;
  width: number;
}

/** Row-major values outside the kernel: the form in which a sample travels and is picked from. */
export interface Rows {
  values: Float32Array;
  width: number;
}

export const rowCount = ({ values, width }: Rows): number => values.length / width;

export const padded = (rows: number): number => Math.ceil(rows / TILE) * TILE;

const offsetOf = (row: number, width: number): number => (row >> 4) * TILE * width + (row & 15);

function allocatePoints(rows: number, width: number): Points {
  return { at: allocate(padded(rows) * width * 4), rows, width };
}

const tilesOf = ({ at, rows, width }: Points) => view(Float32Array, at, padded(rows) * width);

export function pointsOf(source: Rows): Points {
  const { values, width } = source;
  const points = allocatePoints(rowCount(source), width);
  const tiles = tilesOf(points);
  for (let row = 0; row < points.rows; row++) {
    const at = offsetOf(row, width);
    for (let column = 0; column < width; column++) tiles[at + column * TILE] = values[row * width + column]!;
  }
  return points;
}

/** Scales in f64 and only then rounds to f32, so that a large offset costs no precision. */
export function scaledPoints(columns: readonly Float64Array[], scales: readonly Scale[]): Points {
  const points = allocatePoints(columns[0]!.length, columns.length);
  const tiles = tilesOf(points);
  columns.forEach((values, column) => {
    const { offset, divisor } = scales[column]!;
    for (let row = 0; row < values.length; row++) {
      tiles[offsetOf(row, points.width) + column * TILE] = (values[row]! - offset) / divisor;
    }
  });
  return points;
}

export function readRows(points: Points, rows: ArrayLike<number>): Rows {
  const { width } = points;
  const tiles = tilesOf(points);
  const values = new Float32Array(rows.length * width);
  for (let index = 0; index < rows.length; index++) {
    const at = offsetOf(rows[index]!, width);
    for (let column = 0; column < width; column++)
      values[index * width + column] = tiles[at + column * TILE]!;
  }
  return { values, width };
}

export function pickRows({ values, width }: Rows, rows: ArrayLike<number>): Rows {
  const picked = new Float32Array(rows.length * width);
  for (let index = 0; index < rows.length; index++) {
    const from = rows[index]! * width;
    for (let column = 0; column < width; column++) picked[index * width + column] = values[from + column]!;
  }
  return { values: picked, width };
}

export const firstRows = ({ values, width }: Rows, count: number): Rows => ({
  values: values.subarray(0, count * width),
  width,
});

export function columnsOf(source: Rows): Float64Array[] {
  const { values, width } = source;
  return Array.from({ length: width }, (_, column) =>
    new Float64Array(rowCount(source)).map((_zero, row) => values[row * width + column]!),
  );
}

/** Counts different rows, but no further than `enough`. */
export function countDistinct({ values, width }: Rows, enough: number): number {
  const seen = new Set<string>();
  for (let at = 0; at < values.length && seen.size < enough; at += width) {
    seen.add(values.subarray(at, at + width).join());
  }
  return seen.size;
}
