import type { Random } from '../../stats/random';
import { scoped } from './kernel';
import { allocateLabels, tally, writeLabels } from './partition';
import type { Points } from './points';
import { kMeansPlusPlus, repairEmpty } from './starts';
import { clustersOf, type Clusters } from './tally';

export interface Fit extends Clusters {
  /** The centres that the rows were last assigned to. At convergence they are the means. */
  centres: Float32Array;
}

export interface Stop {
  /** Stop once a pass lowers the inertia by no more than this share. */
  tolerance: number;
  passes: number;
}

const ROUGH: Stop = { tolerance: 5e-4, passes: 100 };

/** Lloyd's algorithm from the given centres. */
export function lloyd(points: Points, start: Float32Array, { tolerance, passes }: Stop): Fit {
  return scoped(() => {
    const k = start.length / points.width;
    const labels = allocateLabels(points);
    let centres = start;
    let before = Infinity;
    for (let pass = 1; ; pass++) {
      writeLabels(points, { k, centres }, labels);
      const clusters = clustersOf(tally(points, centres, labels), centres, points.width);
      const next = new Float32Array(clusters.means);
      const repaired = clusters.sizes.includes(0) && repairEmpty(points, next, clusters.sizes);
      const settled = before - clusters.inertia <= tolerance * clusters.inertia;
      if ((settled && !repaired) || pass >= passes) return { ...clusters, centres };
      centres = next;
      before = clusters.inertia;
    }
  });
}

/** The rough fits from several k-means++ starts, best first. */
export function roughFits(points: Points, k: number, restarts: number, random: Random): Fit[] {
  const fits = Array.from({ length: restarts }, () => lloyd(points, kMeansPlusPlus(points, k, random), ROUGH));
  return fits.sort((a, b) => a.inertia - b.inertia);
}
