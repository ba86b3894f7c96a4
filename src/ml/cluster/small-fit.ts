import { kmeansGenerator } from 'ml-kmeans';
import { readRows, type Points } from './points';

/** Rows times columns times k. Up to here a fit outside the kernel takes a few milliseconds. */
const MOST_TERMS = 5000;
/** Squared distances that differ by less than this share of their terms may be equal in single precision. */
const ROUNDING = 1e-5;

const nested = (values: Float32Array, width: number): number[][] =>
  Array.from({ length: values.length / width }, (_, row) => [
    ...values.subarray(row * width, (row + 1) * width),
  ]);

/** Whether a row lies halfway between its two nearest centres, as whole numbers often do. */
function isTied(row: number[], centres: number[][]): boolean {
  let least = Infinity;
  let second = Infinity;
  for (const centre of centres) {
    const distance = row.reduce((sum, value, column) => sum + (value - centre[column]!) ** 2, 0);
    second = Math.min(second, Math.max(least, distance));
    least = Math.min(least, distance);
  }
  return second - least < ROUNDING * row.reduce((sum, value) => sum + value * value, second);
}

/**
 * Where Lloyd's algorithm comes to rest on a small table, by ml-kmeans. Undefined for a larger table, and
 * wherever the kernel could take another path: it breaks ties by other rounding, and refills empty clusters.
 */
export function smallFit(points: Points, start: Float32Array, passes: number): Float32Array | undefined {
  const { rows, width } = points;
  const k = start.length / width;
  if (k > rows || rows * width * k > MOST_TERMS) return undefined;
  const table = nested(readRows(points, [...Array(rows).keys()]).values, width);
  let centres = nested(start, width);
  let sizes: number[] = [];
  for (const step of kmeansGenerator(table, k, {
    initialization: centres,
    tolerance: 0,
    maxIterations: passes,
  })) {
    sizes = centres.map((_, label) => step.clusters.filter((own) => own === label).length);
    if (sizes.includes(0) || table.some((row) => isTied(row, centres))) return undefined;
    centres = step.centroids;
  }
  // Clusters of equal size are numbered as in the best start, and among equal starts rounding picks it.
  return new Set(sizes).size < k ? undefined : Float32Array.from(centres.flat());
}
