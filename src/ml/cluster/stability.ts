import { mean } from '../../lib/arrays';
import { Random } from '../../stats/random';
import { fitterFor } from './fitter';
import { scoped } from './kernel';
import { SAMPLE_ROWS, type Method } from './method';
import { labelsOf, type Partition } from './partition';
import { firstRows, pickRows, pointsOf, rowCount, type Rows } from './points';

const RESAMPLED_SHARE = 0.7;

/** How far two labellings of the same rows agree. */
export interface Agreement {
  /** The adjusted Rand index (Hubert and Arabie, 1985): 1 is the same grouping, 0 is chance. */
  overall: number;
  /** For each cluster of the first labelling, the Jaccard overlap with its best match (Hennig, 2007). */
  clusters: number[];
}

/** Fits afresh on a random part of the sample, and compares the labels that the two fits give. */
export function resampleAgreement(sample: Rows, fitted: Partition, method: Method): Agreement {
  const { k } = fitted;
  const pool = firstRows(sample, SAMPLE_ROWS.stability);
  const size = Math.max(k, Math.round(rowCount(pool) * RESAMPLED_SHARE));
  const part = pickRows(pool, new Random(method.seed).sample(rowCount(pool), size));
  const { centres, splits } = fitterFor(part, method).partition(k);
  return scoped(() => {
    const points = pointsOf(pool);
    return agreement(labelsOf(points, fitted), labelsOf(points, { k, centres, splits }), k);
  });
}

export function agreement(first: Uint8Array, second: Uint8Array, k: number): Agreement {
  const shared = Array.from({ length: k }, () => new Array<number>(k).fill(0));
  first.forEach((label, row) => shared[label]![second[row]!]!++);
  const firstSizes = shared.map((row) => row.reduce((sum, count) => sum + count));
  const secondSizes = shared.map((_, label) => shared.reduce((sum, row) => sum + row[label]!, 0));
  const pairs = (counts: number[]) => counts.reduce((sum, count) => sum + (count * (count - 1)) / 2, 0);
  const chance = (pairs(firstSizes) * pairs(secondSizes)) / pairs([first.length]);
  const most = (pairs(firstSizes) + pairs(secondSizes)) / 2;
  return {
    overall: most === chance ? 1 : (pairs(shared.flat()) - chance) / (most - chance),
    clusters: shared.map((row, label) =>
      Math.max(
        ...row.map((count, other) => count && count / (firstSizes[label]! + secondSizes[other]! - count)),
      ),
    ),
  };
}

export const meanAgreement = (all: readonly Agreement[]): Agreement => ({
  overall: mean(all.map(({ overall }) => overall)),
  clusters: all[0]!.clusters.map((_, label) => mean(all.map(({ clusters }) => clusters[label]!))),
});
