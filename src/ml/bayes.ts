import { moments, softmax, sum, tally } from '../lib/arrays';
import type { Design, Estimator, Training } from './estimator';
import { addWords } from './linear/weights';

/** How one column bears on each class: its value v adds `constant + slope u + curve u²`, where u = v - centre. */
interface Evidence {
  centre: Float64Array;
  constant: Float64Array;
  slope: Float64Array;
  curve: Float64Array;
}

export interface BayesModel {
  logPriors: Float64Array;
  columns: Evidence[];
  /** For each word in turn: its log probability in each class. */
  words: Float64Array;
}

/** Of the column's variance. It keeps a class that is constant in a column from ruling out all else. */
const LEAST_VARIANCE = 1e-3;

function noEvidence(classes: number): Evidence {
  const zeros = () => new Float64Array(classes);
  return { centre: zeros(), constant: zeros(), slope: zeros(), curve: zeros() };
}

function gaussian(values: Float64Array, { y, classes }: Training, counts: Float64Array): Evidence {
  const { mean, sd } = moments(values);
  if (sd < 1e-100) return noEvidence(classes);
  const centre = tally(y, classes, values).map((total, label) =>
    counts[label] ? total / counts[label] : mean,
  );
  const squares = tally(
    y,
    classes,
    values.map((value, row) => (value - centre[y[row]!]!) ** 2),
  );
  const variances = squares.map((total, label) =>
    counts[label]! > 1 ? Math.max(total / counts[label]!, LEAST_VARIANCE * sd * sd) : sd * sd,
  );
  const constant = variances.map((variance) => -Math.log(variance) / 2);
  return { ...noEvidence(classes), centre, constant, curve: variances.map((variance) => -0.5 / variance) };
}

/** A yes-or-no column, such as one category, is no bell curve: it has a smoothed chance in each class. */
function bernoulli(
  values: Float64Array,
  { y, classes }: Training,
  counts: Float64Array,
  smoothing: number,
): Evidence {
  const chances = tally(y, classes, values).map(
    (yes, label) => (yes + smoothing) / (counts[label]! + 2 * smoothing),
  );
  const constant = chances.map((chance) => Math.log1p(-chance));
  return {
    ...noEvidence(classes),
    constant,
    slope: chances.map((chance) => Math.log(chance / (1 - chance))),
  };
}

/** Turns counts, laid out as the classes of each item in turn, into each item's log share of its class. */
function logShares(counts: Float64Array, classes: number, smoothing: number): Float64Array {
  const totals = new Float64Array(classes);
  counts.forEach((count, at) => (totals[at % classes]! += count + smoothing));
  return counts.map((count, at) => Math.log((count + smoothing) / totals[at % classes]!));
}

function multinomial({ x, y, classes }: Training, smoothing: number): Evidence[] {
  const buffer = new Float64Array(x.rows);
  const counts = new Float64Array(x.width * classes);
  for (let column = 0; column < x.width; column++) {
    const values = x.column(column, buffer);
    if (values.some((value) => value < 0)) {
      throw new Error(
        'Multinomial naive Bayes needs counts, but a column has negative values. Choose Gaussian.',
      );
    }
    counts.set(tally(y, classes, values), column * classes);
  }
  const shares = logShares(counts, classes, smoothing);
  return Array.from({ length: x.width }, (_, column) => ({
    ...noEvidence(classes),
    slope: shares.slice(column * classes, (column + 1) * classes),
  }));
}

function wordCounts({ x, y, classes }: Training): Float64Array {
  const words = x.words();
  const counts = new Float64Array((words?.width ?? 0) * classes);
  for (let row = 0; words && row < x.rows; row++) {
    for (let at = words.starts[row]!; at < words.starts[row + 1]!; at++) {
      counts[words.columns[at]! * classes + y[row]!]! += words.values[at]!;
    }
  }
  return counts;
}

function logPosteriors({ logPriors, columns, words }: BayesModel, x: Design): Float64Array {
  const classes = logPriors.length;
  const scores = new Float64Array(x.rows * classes).map((_, at) => logPriors[at % classes]!);
  const buffer = new Float64Array(x.rows);
  columns.forEach(({ centre, constant, slope, curve }, column) => {
    const values = x.column(column, buffer);
    for (let row = 0, at = 0; row < x.rows; row++) {
      for (let label = 0; label < classes; label++) {
        const offset = values[row]! - centre[label]!;
        scores[at++]! += constant[label]! + offset * (slope[label]! + offset * curve[label]!);
      }
    }
  });
  addWords(x.words(), words, classes, scores);
  return scores;
}

/** Naive Bayes. Words are always multinomial, and `distribution` says what the other columns are. */
export const bayes: Estimator<BayesModel> = {
  readsWords: () => true,
  fit(data, { distribution, smoothing }) {
    const { x, y, classes, weights } = data;
    const counts = tally(y, classes);
    const buffer = new Float64Array(x.rows);
    const columns =
      distribution === 'multinomial'
        ? multinomial(data, smoothing)
        : Array.from({ length: x.width }, (_, column) => {
            const values = x.column(column, buffer);
            const isYesOrNo = values.every((value) => value === 0 || value === 1);
            return isYesOrNo ? bernoulli(values, data, counts, smoothing) : gaussian(values, data, counts);
          });
    const logPriors = tally(y, classes, weights).map((weight) => Math.log((weight || 1e-30) / sum(counts)));
    return { logPriors, columns, words: logShares(wordCounts(data), classes, smoothing) };
  },
  predictor: (model) => (x) => softmax(logPosteriors(model, x), model.logPriors.length),
};
