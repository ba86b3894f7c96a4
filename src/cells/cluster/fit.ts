import type { FeatureSpace } from '../../analysis/features';
import { completeRows } from '../../analysis/features/measure';
import { requireRoom } from '../../analysis/memory-limit';
import { labelRows, type Labelling } from '../../compute/cluster/labels';
import { withSession, type ClusterSource } from '../../compute/cluster/session';
import { sweep, type JudgedPoint, type Sweep, type SweepPoint } from '../../compute/cluster/sweep';
import { streamNumbers } from '../../engine/numeric-batches';
import { countOf, formatCount } from '../../lib/format';
import { MOST_CLUSTERS } from '../../ml/cluster/method';
import type { RunContext } from '../../runtime/context';
import type { ClusterResult, CurvePoint } from './result';
import type { ClusterSpec } from './spec';

export interface Fit extends Sweep, Labelling {
  chosen: JudgedPoint;
  /** The number by which the user knows each of the fit's labels. */
  numbers: number[];
}

/** Work is counted in values times centres, of which ten seconds do about this many. */
const COSTLY_WORK = 1e10;
const READING_AS_CENTRES = 200;

/** The sweep and the labels are remembered apart, so that picking another k fits nothing again. */
export async function fitClusters(
  spec: ClusterSpec,
  space: FeatureSpace,
  context: RunContext<ClusterResult>,
): Promise<Fit> {
  const { remember, progress, preview } = context;
  const values = space.rows * space.features.length;
  checkK(spec, space.rows);
  requireRoom(space.rows, space.features.length);
  const source = sourceOf(spec, space, context);
  const key = [space.features, source.method];
  const wanted = Array.from({ length: spec.maxK - 1 }, (_, index) => index + 2);
  if (spec.k !== undefined && spec.k > spec.maxK) wanted.push(spec.k);
  const costly = values * wanted.reduce((sum, k) => sum + k, READING_AS_CENTRES) > COSTLY_WORK;

  const swept = await remember({ key: [...key, wanted], costly }, () =>
    withSession(source, (session) => {
      const ks = wanted.filter((k) => k <= session.distinctRows);
      if (ks.length === 0)
        throw new Error('Nearly all rows are the same in these columns, so there is nothing to split.');
      return sweep(session, ks, {
        onPoints(points) {
          progress(`Trying k = 2 to ${ks.at(-1)}`, points.length / ks.length);
          preview({ lastK: ks.at(-1)!, curve: points.map(curvePointOf) });
        },
        onNoise: (share) => progress('Comparing with noise', share),
      });
    }),
  );
  const chosen = swept.points.find(({ k }) => k === (spec.k ?? swept.bestK));
  if (!chosen) {
    throw new Error(
      `These columns have too few different rows for ${spec.k} clusters. Choose a k of ${swept.points.at(-1)!.k} or less, or add columns.`,
    );
  }
  const numbers = numbersBySize(chosen.clusters.sizes);
  const labelling = await remember({ key: [...key, chosen.k] }, () =>
    withSession(source, (session) => {
      progress('Labelling the rows and testing stability');
      return labelRows(session, chosen.partition, numbers);
    }),
  );
  return { ...swept, ...labelling, chosen, numbers };
}

export function curvePointOf(point: SweepPoint & Partial<JudgedPoint>): CurvePoint {
  const { k, clusters, silhouette, squaredSilhouette, trialSilhouette, noise } = point;
  return { k, inertia: clusters.inertia, silhouette, squaredSilhouette, trialSilhouette, noise };
}

function checkK({ k = 2 }: ClusterSpec, rows: number): void {
  if (k < 2) throw new Error(`k is ${k}, and clustering needs at least 2. Clear it to have it chosen.`);
  if (k > rows) {
    throw new Error(
      `k is ${formatCount(k)}, which is more clusters than the ${countOf(rows, 'row')} there are to cluster. Choose a smaller k, or clear it to have it chosen.`,
    );
  }
  if (k > MOST_CLUSTERS)
    throw new Error(`k is ${formatCount(k)}, and the most is ${MOST_CLUSTERS}. Choose a smaller k.`);
}

function sourceOf(
  { algorithm, restarts, seed }: ClusterSpec,
  { table, features, rows }: FeatureSpace,
  { db, pool, signal, progress }: RunContext<ClusterResult>,
): ClusterSource {
  return {
    stream: (onBatch) => streamNumbers(db, completeRows(table, features), onBatch),
    scales: features,
    method: { algorithm, restarts, seed },
    pool,
    signal,
    onLoad: (loaded) => progress('Reading the rows', loaded / rows),
  };
}

function numbersBySize(sizes: number[]): number[] {
  const order = [...sizes.keys()].sort((a, b) => sizes[b]! - sizes[a]!);
  return sizes.map((_, label) => order.indexOf(label) + 1);
}
