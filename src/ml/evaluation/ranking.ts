import { countBelow, indices, tally, where, type Numbers } from '../../lib/arrays';
import type { HeldOut } from './held-out';
import type { Estimate } from './interval';

/** Fewer held-out rows of a class say next to nothing about it. */
const LEAST_CLASS_ROWS = 5;
const CURVE_QUANTILES = 50;

function chancesOf({ outputs, classes, y }: HeldOut, label: number): Float64Array {
  return y.map((_, row) => outputs[row * classes + label]!);
}

function sortedOwn({ y }: HeldOut, chances: Float64Array, label: number): Float64Array {
  const own = where(indices(y.length), (row) => y[row] === label);
  return new Float64Array(own.length).map((_, at) => chances[own[at]!]!).sort();
}

/** How many of `sorted` are at or below `value`, given that `below` are below it. */
function countUpTo(sorted: Numbers, value: number, below: number): number {
  return sorted[below] === value ? countBelow(sorted, value + Math.max(value * 2e-16, 1e-300)) : below;
}

/**
 * How well one class's probability ranks its rows above the rest. Each row's influence on the area under
 * the ROC curve is its placement among the other side (DeLong, DeLong and Clarke-Pearson, 1988).
 */
export function rankClass(heldOut: HeldOut, label: number) {
  const { y } = heldOut;
  const chances = chancesOf(heldOut, label);
  const own = sortedOwn(heldOut, chances, label);
  const others = y.length - own.length;
  const influence = new Float64Array(y.length);
  // How many other rows are below each of the class's own, and how many are at or below it.
  const [below, upTo] = [new Float64Array(own.length + 1), new Float64Array(own.length + 1)];
  const places = new Uint32Array(y.length);
  for (let row = 0; row < y.length; row++) {
    const low = (places[row] = countBelow(own, chances[row]!));
    if (y[row] === label) continue;
    const high = countUpTo(own, chances[row]!, low);
    influence[row] = 1 - (low + high) / 2 / own.length;
    below[high]!++;
    upTo[low]!++;
  }
  for (let at = 1; at < own.length; at++) {
    below[at]! += below[at - 1]!;
    upTo[at]! += upTo[at - 1]!;
  }
  let [auc, averagePrecision] = [0, 0];
  for (let row = 0; row < y.length; row++) {
    if (y[row] !== label) continue;
    const place = places[row]!;
    influence[row] = (below[place]! + upTo[place]!) / 2 / others;
    auc += influence[row]! / own.length;
    averagePrecision += (own.length - place) / (y.length - place - below[place]!) / own.length;
  }
  for (let row = 0; row < y.length; row++) {
    influence[row] = ((influence[row]! - auc) * y.length) / (y[row] === label ? own.length : others);
  }
  return { auc, averagePrecision, influence, chanceVariance: (y.length + 1) / (12 * own.length * others) };
}

/** The mean AUC of each class against the rest, and its standard error if the probabilities meant nothing. */
export function meanAuc(heldOut: HeldOut): Estimate & { chanceError: number } {
  const { y, classes } = heldOut;
  const counts = tally(y, classes);
  const having = (least: number) =>
    [...counts.keys()].filter((label) => Math.min(counts[label]!, y.length - counts[label]!) >= least);
  const labels = (having(LEAST_CLASS_ROWS).length > 0 ? having(LEAST_CLASS_ROWS) : having(1)).slice(
    classes === 2 ? 1 : 0,
  );
  const influence = new Float64Array(y.length);
  let [value, variance] = [0, 0];
  for (const label of labels) {
    const ranked = rankClass(heldOut, label);
    value += ranked.auc / labels.length;
    variance += ranked.chanceVariance;
    for (let row = 0; row < y.length; row++) influence[row]! += ranked.influence[row]! / labels.length;
  }
  // Two classes alone are mirror images, not two pieces of evidence.
  const mirrored = labels.length === 2 ? 2 : 1;
  if (labels.length === 0) return { value: 0.5, influence, chanceError: 0.5 };
  return { value, influence, chanceError: Math.sqrt(mirrored * variance) / labels.length };
}

/** The counts behind the ROC and precision-recall curves, at each whole per cent and at quantiles between. */
export function curveOf(heldOut: HeldOut, label: number) {
  const all = chancesOf(heldOut, label);
  const own = sortedOwn(heldOut, all, label);
  all.sort();
  const quantiles = (sorted: Float64Array) =>
    Array.from(
      { length: CURVE_QUANTILES },
      (_, at) => sorted[Math.floor((at * sorted.length) / CURVE_QUANTILES)]!,
    );
  const percents = Array.from({ length: 101 }, (_, percent) => percent / 100);
  return [...new Set([...percents, ...quantiles(own), ...quantiles(all)])]
    .sort((a, b) => a - b)
    .map((threshold) => {
      const missed = countBelow(own, threshold);
      const rejected = countBelow(all, threshold) - missed;
      return {
        threshold,
        true_positives: own.length - missed,
        false_positives: all.length - own.length - rejected,
        false_negatives: missed,
        true_negatives: rejected,
      };
    });
}
