import { allocate, kernel, scoped, store, view } from './kernel';
import { padded, type Points } from './points';

/** One step of bisecting: the rows of `parent` that are nearer the second of `pair` become the next cluster. */
export interface Split {
  parent: number;
  pair: Float32Array;
}

/** A fitted rule that gives any row one of k labels. */
export interface Partition {
  k: number;
  /** Row-major. A row takes the label of the nearest, unless one of the fields below says otherwise. */
  centres: Float32Array;
  splits?: Split[];
  /** The labels of the first rows of the sample, where the algorithm decided them one by one. */
  sampleLabels?: Uint8Array;
}

export const allocateLabels = ({ rows }: Points): number => allocate(padded(rows));

/** Writes a label for each row to the kernel's memory at `labels`. Leaves `sampleLabels` to the caller. */
export function writeLabels(
  { at, rows, width }: Points,
  { k, centres, splits }: Partition,
  labels: number,
): void {
  scoped(() => {
    if (!splits) return kernel.assign(at, rows, width, store(centres), k, labels);
    const sides = allocate(padded(rows));
    view(Uint8Array, labels, rows).fill(0);
    splits.forEach(({ parent, pair }, index) => {
      kernel.assign(at, rows, width, store(pair), 2, sides);
      kernel.relabel(labels, sides, rows, parent, index + 1);
    });
  });
}

/** The labels of points that begin with the sample that `partition` was fitted on. */
export function labelsOf(points: Points, partition: Partition): Uint8Array {
  return scoped(() => {
    const at = allocateLabels(points);
    writeLabels(points, partition, at);
    const labels = view(Uint8Array, at, points.rows).slice();
    if (partition.sampleLabels) labels.set(partition.sampleLabels.subarray(0, points.rows));
    return labels;
  });
}

/** The sums that `clustersOf` reads, for the labels in the kernel's memory at `labels`. */
export function tally({ at, rows, width }: Points, centres: Float32Array, labels: number): Float64Array {
  return scoped(() => {
    const length = (centres.length / width) * (width + 2);
    const sums = allocate(length * 8);
    kernel.tally(at, rows, width, store(centres), labels, sums);
    return view(Float64Array, sums, length).slice();
  });
}
