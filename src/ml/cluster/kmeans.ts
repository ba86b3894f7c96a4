import type { Random } from '../../stats/random';
import { scoped } from './kernel';
import { allocateLabels, tally, writeLabels } from './partition';
import type { Points } from './points';
import { smallFit } from './small-fit';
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
const CLOSE: Stop = { tolerance: 5e-5, passes: 100 };
const EXACT: Stop = { tolerance: 0, passes: 300 };

const START_ROWS = 5000;
const FINALISTS = 3;
const FINALIST_ROWS = 16_384;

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
  const fits = Array.from({ length: restarts }, () =>
    lloyd(points, kMeansPlusPlus(points, k, random), ROUGH),
  );
  return fits.sort((a, b) => a.inertia - b.inertia);
}

/** Where ml-kmeans has done the fit, the kernel finds nothing left to move, and only measures it. */
const converge = (points: Points, start: Float32Array): Fit =>
  lloyd(points, smallFit(points, start, EXACT.passes) ?? start, EXACT);

/**
 * The best of several starts. Most passes go into finding the right valley, for which a few thousand rows
 * are enough, so the field narrows as the rows grow. The rows must be in random order.
 */
export function fitKMeans(points: Points, k: number, restarts: number, random: Random): Fit {
  const first = (rows: number) => ({ ...points, rows: Math.min(rows, points.rows) });
  const starts = roughFits(first(START_ROWS), k, restarts, random).slice(0, FINALISTS);
  if (points.rows <= FINALIST_ROWS) return best(starts.map(({ centres }) => converge(points, centres)));
  const finalists = starts.map(({ centres }) => lloyd(first(FINALIST_ROWS), centres, CLOSE));
  return lloyd(points, best(finalists).centres, CLOSE);
}

const best = (fits: Fit[]): Fit => fits.reduce((a, b) => (b.inertia < a.inertia ? b : a));
