import { mean } from '../../lib/arrays';
import type { Random } from '../../stats/random';
import { scoped } from './kernel';
import { roughFits } from './kmeans';
import { labelsOf } from './partition';
import { pointsOf, type Rows } from './points';
import { silhouettes } from './silhouette';

const RESTARTS = 3;

/** The silhouette that k-means reaches at each k. Real rows and noise go through this same trial. */
export function trialSilhouettes(rows: Rows, ks: readonly number[], random: Random): number[] {
  return scoped(() => {
    const points = pointsOf(rows);
    const labellings = ks.map((k) => {
      const { centres } = roughFits(points, k, RESTARTS, random)[0]!;
      return labelsOf(points, { k, centres });
    });
    return silhouettes(points, labellings).map(mean);
  });
}
