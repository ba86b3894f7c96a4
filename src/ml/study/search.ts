import { messageOf } from '../../lib/abort';
import { indices, pick, tally } from '../../lib/arrays';
import { shareOut } from '../../lib/share-out';
import { Random } from '../../stats/random';
import { pool, type Scored } from '../evaluation/held-out';
import { compare, type Comparison, type Metric } from '../evaluation/metrics';
import { foldsOf, holdOut, isWhole, type Scheme, type Split } from '../evaluation/splits';
import { takeRows } from '../pipeline/frame';
import type { Problem, Recipe } from '../pipeline/pipeline';
import { askAll, workersFor } from '../worker-group';
import { atMost, groupKeysOf, STREAMS, type Study } from './plan';

interface Trial {
  recipe: Recipe;
  result?: Comparison;
  /** Why there is no result. */
  failure?: string;
}

export interface Search {
  trials: Trial[];
  /** The index of the winner. */
  best: number;
  /** How many training rows took part, and in how many folds. 1 is a single validation split. */
  rows: number;
  folds: number;
}

const SAMPLE_ROWS = 50_000;
/** Above this, one validation split is precise enough. */
const MOST_FOLDED_ROWS = 5000;
/** Above this, a fit of every candidate for every fold takes minutes, even on few rows. */
const MOST_FOLDED_COLUMNS = 200;
const VALIDATION_SHARE = 0.25;
/** Every worker gets a copy of the rows. */
const COPIED_CELLS = 2e8;

/** Where one class dominates, nearly every candidate has the same accuracy. */
function choosingMetric({ y, classes }: Problem, balanced: boolean): Metric {
  if (!classes) return 'rmse';
  if (balanced) return 'balanced_accuracy';
  return Math.max(...tally(y, classes)) > 0.75 * y.length ? 'auc' : 'accuracy';
}

function validationSplits(count: number, scheme: Scheme, { plan, problem }: Study, random: Random): Split[] {
  const isSmall = count <= MOST_FOLDED_ROWS && problem.frame.columns.length <= MOST_FOLDED_COLUMNS;
  const folded = plan.search === 'auto' ? isSmall : plan.search === 'folds';
  const rows = indices(count);
  return folded
    ? foldsOf(rows, plan.folds, scheme, random)
    : [holdOut(rows, VALIDATION_SHARE, scheme, random)].filter(isWhole);
}

/** Chooses among recipes on validation rows. It is given only training rows, so the test rows have no say. */
export async function search(study: Study, recipes: Recipe[], trainingRows: Uint32Array): Promise<Search> {
  const { plan, report } = study;
  const random = new Random(plan.seed, STREAMS.search);
  const rows = atMost(trainingRows, plan.sample ? SAMPLE_ROWS : Infinity, random);
  const { frame, y, classes } = study.problem;
  const problem = { frame: takeRows(frame, rows), y: pick(y, rows), classes };
  const scheme =
    study.scheme.kind === 'random' ? study.scheme : { ...study.scheme, keys: pick(study.scheme.keys, rows) };
  const splits = validationSplits(rows.length, scheme, study, random);
  if (splits.length === 0)
    throw new Error('There are too few rows or groups to compare models. Choose one algorithm.');

  const workers = workersFor(study.workers, COPIED_CELLS, rows.length * frame.columns.length);
  await askAll(workers, (worker) => worker.startTrials(problem));
  const metric = choosingMetric(problem, plan.balanced);
  const trials: Trial[] = recipes.map((recipe) => ({ recipe }));
  // The slowest algorithms come last in the list, and start first.
  const tasks = trials.toReversed().flatMap((trial) => {
    const parts: Scored[] = [];
    return splits.map((split, fold) => ({ trial, parts, split, fold }));
  });
  let done = 0;
  await shareOut(workers, tasks, async (worker, { trial, parts, split, fold }) => {
    report({ stage: `Comparing ${recipes.length} models`, share: done++ / tasks.length });
    try {
      parts[fold] = { ...split, outputs: await worker.runTrial(trial.recipe, split, plan.seed) };
    } catch (error) {
      trial.failure = messageOf(error);
    }
    if (parts.filter(Boolean).length < splits.length) return;
    const heldOut = pool(problem, parts.splice(0));
    trial.result = compare(metric, heldOut, groupKeysOf(scheme, heldOut.rows));
  });

  const gainOf = ({ result }: Trial) => result?.gain ?? -Infinity;
  const winner = trials.reduce((best, trial) => (gainOf(trial) > gainOf(best) ? trial : best));
  if (!winner.result) throw new Error(winner.failure);
  return { trials, best: trials.indexOf(winner), rows: rows.length, folds: splits.length };
}
