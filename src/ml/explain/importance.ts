import { mean, moments, pick, tally } from '../../lib/arrays';
import { normal } from '../../stats/distributions';
import type { Random } from '../../stats/random';
import { marginOf } from '../evaluation/interval';
import { termsOf } from '../pipeline/design';
import { takeColumn, takeRows } from '../pipeline/frame';
import type { Pipeline, Problem } from '../pipeline/pipeline';
import type { ParallelScorer } from '../pipeline/scoring';
import type { Ensemble } from '../trees/ensemble';

/** With few rows, each column is shuffled several times, up to about this many rows in all. */
const STEADY_ROWS = 4000;
const MOST_SHUFFLES = 5;
/** Of the baseline's error. */
const LEAST_IMPORTANCE = 0.005;

/** Each row's squared error. For classes that is the Brier score, which also sees a change short of a new answer. */
function lossesOf(outputs: Float64Array, y: Float64Array, classes: number): Float64Array {
  return y.map((truth, row) => {
    if (!classes) return (truth - outputs[row]!) ** 2;
    let loss = 0;
    for (let label = 0; label < classes; label++)
      loss += (outputs[row * classes + label]! - +(label === truth)) ** 2;
    return loss;
  });
}

/** For each of `columns`, how much each of `rows` loses when its value is swapped for that of another of the `donors`. */
export async function shuffleLosses(
  { frame, y, classes }: Problem,
  scorer: ParallelScorer,
  { rows, donors, columns }: { rows: Uint32Array; donors: Uint32Array; columns: number[] },
  random: Random,
): Promise<Float64Array[]> {
  const sample = takeRows(frame, rows);
  const truth = pick(y, rows);
  const shuffles = Math.min(MOST_SHUFFLES, Math.ceil(STEADY_ROWS / donors.length));
  const orders = Array.from({ length: shuffles }, () =>
    random.shuffle(donors.slice()).subarray(0, rows.length),
  );
  const swaps = columns.flatMap((column) => orders.map((order) => ({ column, order })));
  const measure = (outputs: Float64Array) => lossesOf(outputs, truth, classes);
  const [intact] = await scorer.each([sample], (same) => same, measure);
  const swapped = await scorer.swapped(
    sample,
    swaps,
    ({ column, order }) => [column, takeColumn(frame.columns[column]!, order)],
    measure,
  );
  return columns.map((_, column) => {
    const own = swapped.slice(column * shuffles, (column + 1) * shuffles);
    return intact!.map((loss, row) => mean(own.map((losses) => losses[row]! - loss)));
  });
}

/** Each feature's share of the fall in impurity, for trees. */
function impurityShares(pipeline: Pipeline): Map<string, number> | undefined {
  const { gains } = pipeline.state as Partial<Ensemble>;
  if (!gains) return undefined;
  const total = gains.reduce((all, gain) => all + gain, 0) || 1;
  const shares = new Map<string, number>();
  termsOf(pipeline).forEach(({ feature }, at) =>
    shares.set(feature, (shares.get(feature) ?? 0) + gains[at]! / total),
  );
  return shares;
}

export interface Shuffled {
  y: Float64Array;
  /** The columns that were shuffled, in the order of `losses`. */
  columns: number[];
  losses: Float64Array[];
  groupKeys?: Float64Array;
}

/** Features by their rise in error when shuffled, as a share of the baseline's. Without a signal none is a driver. */
export function rankFeatures(
  pipeline: Pipeline,
  { y, columns, losses, groupKeys }: Shuffled,
  hasSignal: boolean,
) {
  const { classes, encodings } = pipeline;
  const baseline = classes
    ? tally(y, classes).reduce((left, count) => left - (count / y.length) ** 2, 1)
    : moments(y).sd ** 2;
  const impurity = impurityShares(pipeline);
  // Among many columns, one clears a plain 95 % interval by luck. Bonferroni's correction allows for that.
  const caution = normal.upperQuantile(0.025 / encodings.length) / normal.upperQuantile(0.025);
  return columns
    .map((column, at) => {
      const { name } = encodings[column]!;
      const shares = losses[at]!.map((loss) => loss / (baseline || 1));
      const [importance, margin] = [mean(shares), marginOf(shares, groupKeys)];
      return {
        feature: name,
        importance,
        low: importance - margin,
        high: importance + margin,
        impurity: impurity ? (impurity.get(name) ?? 0) : null,
        driver: hasSignal && importance > caution * margin && importance >= LEAST_IMPORTANCE,
      };
    })
    .sort((a, b) => b.importance - a.importance);
}
