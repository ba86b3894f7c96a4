import { allocate, kernel, scoped, store, view } from './kernel';
import { TILE, type Points } from './points';
import type { Clusters } from './tally';

/**
 * Each row's classic silhouette (Rousseeuw, 1987), under each labelling. It compares every pair of rows,
 * so the labellings share the distances.
 */
export function silhouettes({ at, rows, width }: Points, labellings: readonly Uint8Array[]): Float32Array[] {
  return scoped(() => {
    const distances = allocate(rows * TILE * 4);
    const sums = allocate(256 * TILE * 4);
    const jobs = labellings.map((labels) => {
      const sizes = new Float32Array(labels.reduce((most, label) => Math.max(most, label)) + 1);
      for (const label of labels) sizes[label]!++;
      return { k: sizes.length, labels: store(labels), sizes: store(sizes), out: allocate(rows * 4) };
    });
    for (let first = 0; first < rows; first += TILE) {
      kernel.distancesToTile(at, rows, width, first, distances);
      for (const { k, labels, sizes, out } of jobs) {
        kernel.tileSilhouettes(distances, rows, first, labels, k, sizes, sums, out);
      }
    }
    return jobs.map(({ out }) => view(Float32Array, out, rows).slice());
  });
}

/**
 * The sum over `points` of the silhouette on squared distances, the form that Spark reports. `clusters`
 * describes the whole table, of which `points` may be a part; `labels` is their address in the kernel.
 */
export function squaredSilhouetteSum({ at, rows, width }: Points, labels: number, clusters: Clusters): number {
  return scoped(() => {
    const { sizes, inertias, means } = clusters;
    const shapes = sizes.flatMap((size, label) => [size ? inertias[label]! / size : Infinity, size]);
    const [meansAt, shapesAt] = [store(new Float32Array(means)), store(new Float32Array(shapes))];
    return kernel.squaredSilhouettes(at, rows, width, meansAt, sizes.length, labels, shapesAt);
  });
}

export const meanOf = (values: ArrayLike<number> & Iterable<number>): number => {
  let sum = 0;
  for (const value of values) sum += value;
  return sum / values.length;
};
