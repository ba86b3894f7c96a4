import { moments, tally } from '../../lib/arrays';
import type { HeldOut, Outcomes } from './held-out';
import { marginOf, meanOf, type Estimate } from './interval';
import { meanAuc } from './ranking';

type Measure = (heldOut: HeldOut, outcomes: Outcomes) => Estimate;

/** A model's score beside its baseline's, with a 95 % interval on the gain. A gain is good when positive. */
export interface Comparison {
  metric: Metric;
  score: number;
  baseline: number;
  gain: number;
  low: number;
  high: number;
}

/** A forest gives some classes no chance at all, and one such row would make the log loss infinite. */
const LEAST_CHANCE = 1e-15;

/**
 * The mean over classes of their hits, divided by a mix of their true and predicted rows: all true gives
 * recall, all predicted gives precision, and half of each gives F1. Of two classes, only the second counts.
 */
function perClass(trueShare: number, everyClass = false): Measure {
  return ({ y, classes }, { predicted }) => {
    const [actual, called] = [tally(y, classes), tally(predicted, classes)];
    const hits = tally(
      y,
      classes,
      y.map((label, row) => +(label === predicted[row])),
    );
    const counted = actual.map((rows, label) => +(classes === 2 && !everyClass ? label === 1 : rows > 0));
    const count = counted.filter(Boolean).length;
    const weights = actual.map((rows, label) => {
      const size = trueShare * rows + (1 - trueShare) * called[label]!;
      return size ? counted[label]! / size / count : 0;
    });
    const parts = hits.map((hit, label) => hit * weights[label]!);
    const pulls = parts.map((part, label) => part * count * weights[label]!);
    const influence = y.map((label, row) => {
      const guess = predicted[row]!;
      return (
        y.length *
        (+(label === guess) * weights[label]! - trueShare * pulls[label]! - (1 - trueShare) * pulls[guess]!)
      );
    });
    return { value: parts.reduce((total, part) => total + part), influence };
  };
}

const squaredErrors = ({ y }: HeldOut, { predicted }: Outcomes) =>
  meanOf(y.map((truth, row) => (truth - predicted[row]!) ** 2));

const MEASURES = {
  accuracy: (_, { rank }) => meanOf(rank.map((before) => +(before === 0))),
  balanced_accuracy: perClass(1, true),
  precision: perClass(0),
  recall: perClass(1),
  f1: perClass(0.5),
  top3_accuracy: (_, { rank }) => meanOf(rank.map((before) => +(before < 3))),
  log_loss: (_, { ownChance }) =>
    meanOf(ownChance.map((chance) => -Math.log(Math.max(chance, LEAST_CHANCE)))),
  rmse: (heldOut, outcomes) => {
    const { value, influence } = squaredErrors(heldOut, outcomes);
    const root = Math.sqrt(value);
    return { value: root, influence: influence.map((square) => (root ? square / 2 / root : 0)) };
  },
  mae: ({ y }, { predicted }) => meanOf(y.map((truth, row) => Math.abs(truth - predicted[row]!))),
  r2: (heldOut, outcomes) => {
    const { value, influence } = squaredErrors(heldOut, outcomes);
    const { mean, sd } = moments(heldOut.y);
    if (sd === 0) return { value: 0, influence: influence.fill(0) };
    const unexplained = value / sd ** 2;
    const pull = (square: number, row: number) =>
      (unexplained * (heldOut.y[row]! - mean) ** 2 - square) / sd ** 2;
    return { value: 1 - unexplained, influence: influence.map(pull) };
  },
} satisfies Record<string, Measure>;

export type Metric = keyof typeof MEASURES | 'auc';

const LOSSES: Metric[] = ['log_loss', 'rmse', 'mae'];

/** The first is the headline. */
export function metricsFor(classes: number): Metric[] {
  if (!classes) return ['rmse', 'mae', 'r2'];
  const topThree: Metric[] = classes > 3 ? ['top3_accuracy'] : [];
  return ['accuracy', 'balanced_accuracy', 'precision', 'recall', 'f1', ...topThree, 'log_loss', 'auc'];
}

/** Model and baseline meet the same rows, so the interval is on the paired difference. */
export function compare(metric: Metric, heldOut: HeldOut, groupKeys?: Float64Array): Comparison {
  const between = (score: number, baseline: number, margin: number) => {
    const gain = LOSSES.includes(metric) ? baseline - score : score - baseline;
    return { metric, score, baseline, gain, low: gain - margin, high: gain + margin };
  };
  if (metric === 'auc') {
    const { value, influence, chanceError } = meanAuc(heldOut);
    // A few rare rows that rank high by luck would otherwise look certain.
    return between(value, 0.5, marginOf(influence, groupKeys, chanceError));
  }
  const measure: Measure = MEASURES[metric];
  const [model, baseline] = [measure(heldOut, heldOut.model), measure(heldOut, heldOut.baseline)];
  const differences = model.influence.map((pull, row) => pull - baseline.influence[row]!);
  return between(model.value, baseline.value, marginOf(differences, groupKeys));
}
