import { moments, pick, spread } from '../../lib/arrays';
import { isUsable } from '../pipeline/frame';
import type { Problem } from '../pipeline/pipeline';

/** Each shuffle scores all columns again, so shuffling every one of more than this takes too long. */
const MOST_COLUMNS = 200;
const SHORTLIST = 50;
const SAMPLE_ROWS = 5000;

/** The share of the variance of `values` that lies between their groups. */
function betweenGroups(values: Float64Array, groups: Float64Array): number {
  const { mean, sd } = moments(values);
  const sums = new Map<number, { count: number; sum: number }>();
  values.forEach((value, row) => {
    const { count = 0, sum = 0 } = sums.get(groups[row]!) ?? {};
    sums.set(groups[row]!, { count: count + 1, sum: sum + value - mean });
  });
  return (
    [...sums.values()].reduce((all, { count, sum }) => all + sum ** 2 / count, 0) / (values.length * sd ** 2)
  );
}

function squaredCorrelation(x: Float64Array, y: Float64Array): number {
  const [ofX, ofY] = [moments(x), moments(y)];
  const products = x.reduce((sum, value, row) => sum + (value - ofX.mean) * (y[row]! - ofY.mean), 0);
  return (products / (x.length * ofX.sd * ofY.sd)) ** 2;
}

/** For classes against categories: the mean of `betweenGroups` over the classes, each as 0 or 1. */
function association(y: Float64Array, groups: Float64Array): number {
  const labels = [...new Set(y)];
  const shares = labels.map((label) =>
    betweenGroups(
      y.map((own) => +(own === label)),
      groups,
    ),
  );
  return shares.reduce((sum, share) => sum + share, 0) / labels.length;
}

/** The columns whose importance is measured: all, or of many, those that alone follow the target most closely. */
export function shortlist({ frame: { columns }, y, classes }: Problem, allRows: Uint32Array): number[] {
  if (columns.length <= MOST_COLUMNS) return [...columns.keys()];
  const sample = pick(allRows, spread(allRows.length, SAMPLE_ROWS));
  const closeness = columns.map((column) => {
    if (column.kind === 'text') return 1;
    const rows = sample.filter((row) => isUsable(column.values[row]!));
    const [values, target] = [Float64Array.from(pick(column.values, rows)), pick(y, rows)];
    if (column.kind === 'category') return (classes ? association : betweenGroups)(target, values) || 0;
    return (classes ? betweenGroups : squaredCorrelation)(values, target) || 0;
  });
  return [...columns.keys()].sort((a, b) => closeness[b]! - closeness[a]!).slice(0, SHORTLIST);
}
