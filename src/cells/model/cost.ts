import { requireRoom } from '../../analysis/memory-limit';
import { DESCRIPTIONS, type Algorithm } from '../../ml/settings';
import { recipesFor, type Plan } from '../../ml/study/plan';
import type { Feature } from './features';

/** Rows times columns times effort that a laptop gets through in about ten seconds. */
const TEN_SECONDS = 1e8;
const COLUMNS_OF_KIND = { number: 1, category: 5, text: 40 };
/** Test rows times classes: each is a probability that the scores and curves need. */
const MOST_PROBABILITIES = 2e8;

function effortOf(algorithm: Algorithm, trees: number, classes: number): number {
  const outputs = classes > 2 ? classes : 1;
  if (algorithm === 'boosting') return (trees * outputs) / 15;
  if (algorithm === 'network') return 40;
  return (DESCRIPTIONS[algorithm].settings.includes('trees') ? trees / 4 : 1) + outputs / 2;
}

/** Whether a fit should wait for Run. Throws if it would not fit in memory at all. */
export function isCostly(plan: Plan, rows: number, features: Feature[], classes: number): boolean {
  requireRoom(rows, features.length);
  const isFolded = plan.evaluation === 'folds';
  if (rows * (isFolded ? 1 : plan.testShare) * classes > MOST_PROBABILITIES) {
    throw new Error(
      'There are too many test rows for so many classes. Hold out a smaller share, or use fewer rows.',
    );
  }
  const efforts = recipesFor(plan, classes).map(({ algorithm, settings }) =>
    effortOf(algorithm, settings.trees ?? 100, classes),
  );
  const searched =
    efforts.length > 1 ? efforts.reduce((a, b) => a + b) * (plan.search === 'folds' ? plan.folds : 1) : 0;
  const columns = features.reduce((total, { kind }) => total + COLUMNS_OF_KIND[kind], 0);
  return rows * columns * (Math.max(...efforts) + searched) * (isFolded ? plan.folds : 1) > TEN_SECONDS;
}
