import { shareOut } from '../../lib/share-out';
import type { Estimator, FitContext, Training } from '../estimator';
import { scaledTarget } from '../scaling';
import type { Settings } from '../settings';
import { askAll, type Callable } from '../worker-group';
import { binRows, learnEdges } from './bins';
import { ensembleScorer, type Ensemble } from './ensemble';
import { type GrowerJob, type treeGrower } from './grower';

/** What a forest asks of a worker that holds all the rows. */
export type TreeWorker = Callable<{
  startTrees(job: GrowerJob): void;
  growTree: ReturnType<typeof treeGrower>;
}>;

/** Every worker holds all the rows, so a large table is shared among fewer. */
const ALL_WORKERS_BYTES = 1.2e9;
const WORKING_BYTES_A_ROW = 32;

async function grow(
  data: Training,
  settings: Settings,
  context: FitContext<TreeWorker>,
  bootstrap: boolean,
): Promise<Ensemble> {
  const { x, classes, weights } = data;
  const edges = learnEdges(x, settings.bins);
  const binned = binRows(x, edges);
  const { y, mean, sd } = scaledTarget(data);
  const affordable = Math.floor(ALL_WORKERS_BYTES / (x.rows * (2 * binned.stride + WORKING_BYTES_A_ROW)));
  const workers = context.workers.slice(0, Math.max(1, Math.min(settings.trees, affordable)));
  const job = { binned, y, classes, weights, settings, bootstrap, seed: context.seed };
  await askAll(workers, (worker) => worker.startTrees(job));

  let done = 0;
  const grown = await shareOut(workers, Array.from({ length: settings.trees }), async (worker, _, index) => {
    const result = await worker.growTree(index);
    context.onProgress?.(++done / settings.trees);
    return result;
  });
  const gains = new Float64Array(x.width);
  for (const result of grown) result.gains.forEach((gain, column) => (gains[column]! += gain));
  const base = classes ? new Float64Array(classes) : Float64Array.of(mean);
  return { edges, trees: grown.map(({ tree }) => tree), base, scale: sd / settings.trees, gains };
}

export const tree: Estimator<Ensemble, TreeWorker> = {
  readsWords: () => false,
  fit: (data, settings, context) => grow(data, { ...settings, trees: 1, featureShare: 1 }, context, false),
  predictor: ensembleScorer,
};

/** Breiman (2001): each tree sees a bootstrap sample, and each split a random few of the columns. */
export const forest: Estimator<Ensemble, TreeWorker> = {
  readsWords: () => false,
  fit: (data, settings, context) => grow(data, settings, context, true),
  predictor: ensembleScorer,
};
