import { argMax, countBelow, mean, pick, spread, tally, where } from '../../lib/arrays';
import { isUsable, type CategoryColumn, type NumberColumn } from '../pipeline/frame';
import type { Problem } from '../pipeline/pipeline';
import { cutsOf } from '../trees/bins';

const SAMPLE_ROWS = 10_000;
const LEAST_ROWS = 40;
/** The share of the baseline's error that one column may leave before it looks like a copy of the target. */
const LEFT_OVER = { mistakes: 0.05, squares: 0.02 };

function keyOf({ kind, values }: NumberColumn | CategoryColumn, rows: Uint32Array): (row: number) => number {
  if (kind === 'category') return (row) => values[row]!;
  const sorted = new Float64Array(pick(values, rows).filter(isUsable)).sort();
  const cuts = cutsOf(sorted, Math.min(255, Math.floor(rows.length / 2)));
  return (row) => (isUsable(values[row]!) ? countBelow(cuts, values[row]!) : NaN);
}

/** The columns that predict the target almost perfectly alone, by a look-up table made from half of the rows. */
export function findGiveaways({ frame, y, classes }: Problem, trainingRows: Uint32Array): string[] {
  if (trainingRows.length < LEAST_ROWS) return [];
  const sample = pick(trainingRows, spread(trainingRows.length, SAMPLE_ROWS));
  // Not every second row, which would follow any pattern in the table's order.
  const isKnown = (at: number) => Math.imul(at, 0x9e3779b1) >= 0;
  const known = where(sample, (_, at) => isKnown(at));
  const checked = where(sample, (_, at) => !isKnown(at));

  const answerFor = (targets: number[]) => (classes ? argMax(tally(targets, classes)) : mean(targets));
  const usual = answerFor([...pick(y, known)]);
  function errorOf(key: (row: number) => number): number {
    const targets = new Map<number, number[]>();
    for (const row of known) if (!targets.get(key(row))?.push(y[row]!)) targets.set(key(row), [y[row]!]);
    const answers = new Map([...targets].map(([value, list]) => [value, answerFor(list)]));
    return checked.reduce((total, row) => {
      const miss = y[row]! - (answers.get(key(row)) ?? usual);
      return total + (classes ? +(miss !== 0) : miss * miss);
    }, 0);
  }
  const limit = errorOf(() => 0) * (classes ? LEFT_OVER.mistakes : LEFT_OVER.squares);
  return frame.columns
    .filter((column) => column.kind !== 'text' && errorOf(keyOf(column, known)) < limit)
    .map(({ name }) => name);
}
