import { mean } from '../../lib/arrays';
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
export function squaredSilhouetteSum(
  { at, rows, width }: Points,
  labels: number,
  clusters: Clusters,
): number {
  return scoped(() => {
    const { sizes, inertias, means } = clusters;
    const shapes = sizes.flatMap((size, label) => [size ? inertias[label]! / size : Infinity, size]);
    const [meansAt, shapesAt] = [store(new Float32Array(means)), store(new Float32Array(shapes))];
    return kernel.squaredSilhouettes(at, rows, width, meansAt, sizes.length, labels, shapesAt);
  });
}

/** Enough of each cluster's silhouettes to draw them. */
export interface SilhouetteProfile {
  rows: number;
  mean: number;
  /** Evenly spaced quantiles, highest first. */
  outline: number[];
}

const OUTLINE_POINTS = 50;

export function silhouetteProfiles(values: Float32Array, labels: Uint8Array, k: number): SilhouetteProfile[] {
  return Array.from({ length: k }, (_, label) => {
    const own = values
      .filter((_value, row) => labels[row] === label)
      .sort()
      .reverse();
    const length = Math.min(OUTLINE_POINTS, own.length);
    const step = (own.length - 1) / Math.max(1, length - 1);
    const outline = Array.from({ length }, (_value, index) => own[Math.round(index * step)]!);
    return { rows: own.length, mean: mean(own), outline };
  });
}
