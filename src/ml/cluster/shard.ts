import { view } from './kernel';
import { allocateLabels, tally, writeLabels, type Partition } from './partition';
import { readRows, scaledPoints, type Points, type Rows } from './points';
import type { Scale } from '../projection/scaling';
import { squaredSilhouetteSum } from './silhouette';
import type { Clusters } from './tally';

/** A result for one batch. Batches are added up in the order of `first`, whichever worker held them. */
export interface OfBatch<T> {
  first: number;
  value: T;
}

/** Some rows of the sample, and their places in it. */
export interface SamplePart {
  slots: number[];
  rows: Rows;
}

interface Batch {
  /** The position of its first row among all the rows. */
  first: number;
  points: Points;
  labels: number;
  /** Which of its rows are in the sample, and where. */
  sampled: { rows: number[]; slots: number[] };
}

/** The batches of a table that one worker holds. */
export class Shard {
  private readonly batches: Batch[] = [];

  add(first: number, columns: readonly Float64Array[], scales: readonly Scale[]): void {
    const points = scaledPoints(columns, scales);
    this.batches.push({ first, points, labels: allocateLabels(points), sampled: { rows: [], slots: [] } });
  }

  /** Takes its share of the sample, whose slots hold the rows at `positions`. */
  sample(positions: Uint32Array): SamplePart[] {
    return this.batches.map(({ first, points, sampled }) => {
      positions.forEach((position, slot) => {
        if (position < first || position >= first + points.rows) return;
        sampled.rows.push(position - first);
        sampled.slots.push(slot);
      });
      return { slots: sampled.slots, rows: readRows(points, sampled.rows) };
    });
  }

  /** Labels every row and returns the tallies. The two methods below read these labels. */
  label(partition: Partition): OfBatch<Float64Array>[] {
    const { sampleLabels, centres } = partition;
    return this.each(({ points, labels, sampled }) => {
      writeLabels(points, partition, labels);
      const written = view(Uint8Array, labels, points.rows);
      for (let index = 0; sampleLabels && sampled.slots[index]! < sampleLabels.length; index++) {
        written[sampled.rows[index]!] = sampleLabels[sampled.slots[index]!]!;
      }
      return tally(points, centres, labels);
    });
  }

  squaredSilhouettes(clusters: Clusters): OfBatch<number>[] {
    return this.each(({ points, labels }) => squaredSilhouetteSum(points, labels, clusters));
  }

  /** Each row's label, replaced by the number that `numbers` gives it. */
  numbered(numbers: readonly number[]): OfBatch<Uint8Array>[] {
    return this.each(({ points, labels }) =>
      view(Uint8Array, labels, points.rows).map((label) => numbers[label]!),
    );
  }

  private each<T>(read: (batch: Batch) => T): OfBatch<T>[] {
    return this.batches.map((batch) => ({ first: batch.first, value: read(batch) }));
  }
}

export function assembleSample(parts: readonly SamplePart[]): Rows {
  const { width } = parts[0]!.rows;
  const values = new Float32Array(parts.reduce((sum, { rows }) => sum + rows.values.length, 0));
  for (const { slots, rows } of parts) {
    slots.forEach((slot, row) =>
      values.set(rows.values.subarray(row * width, (row + 1) * width), slot * width),
    );
  }
  return { values, width };
}
