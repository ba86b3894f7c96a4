import { indices, pick } from '../../lib/arrays';
import { isUsable, takeRows, type CategoryColumn, type Frame, type NumberColumn } from '../pipeline/frame';
import type { ParallelScorer } from '../pipeline/scoring';

const POINTS = 25;
const MOST_LEVELS = 12;
const BACKGROUND_ROWS = 300;

export interface Dependence {
  feature: string;
  /** The values tried: numbers, or categories. */
  values: (number | string)[];
  /** For each value, the mean of each output. */
  means: Float64Array[];
}

/** Quantiles of a number, short of the extremes where there is little to go by; the commonest of a category. */
function valuesToTry(column: NumberColumn | CategoryColumn, rows: Uint32Array): number[] {
  const sorted = pick(column.values, rows).filter(isUsable).sort();
  if (column.kind === 'category') {
    const present = [...new Set(sorted)].filter((code) => code < column.levels.length);
    return present.slice(0, MOST_LEVELS);
  }
  const shareAt = (point: number) => 0.02 + (0.96 * point) / (POINTS - 1);
  const quantiles = Array.from(
    { length: POINTS },
    (_, point) => sorted[Math.floor(shareAt(point) * sorted.length)]!,
  );
  return sorted.length > 0 ? [...new Set(quantiles)] : [];
}

/** Partial dependence (Friedman, 2001): the mean prediction when every row is given the same value of a feature. */
export function partialDependence(
  frame: Frame,
  scorer: ParallelScorer,
  rows: Uint32Array,
  features: string[],
) {
  const count = Math.min(rows.length, BACKGROUND_ROWS);
  const background = (at: number) => rows[Math.floor(((at % count) * rows.length) / count)]!;
  const tasks = features.flatMap((feature) => {
    const index = frame.columns.findIndex(({ name }) => name === feature);
    const column = frame.columns[index]!;
    return column.kind === 'text' ? [] : [{ index, column, tried: valuesToTry(column, rows) }];
  });
  return scorer.each(
    tasks,
    ({ index, column, tried }) => {
      const copies = takeRows(frame, indices(count * tried.length).map(background));
      const values = new Float64Array(copies.rows).map((_, at) => tried[Math.floor(at / count)]!);
      return { ...copies, columns: copies.columns.with(index, { ...column, values }) };
    },
    (outputs, { column, tried }): Dependence => {
      const width = outputs.length / count / tried.length;
      const means = tried.map(() => new Float64Array(width));
      outputs.forEach(
        (output, at) => (means[Math.floor(at / width / count)]![at % width]! += output / count),
      );
      const values = column.kind === 'category' ? tried.map((code) => column.levels[code]!) : tried;
      return { feature: column.name, values, means };
    },
  );
}
