import { argMax, mean, pick, tally, type Numbers } from '../../lib/arrays';
import type { Problem } from '../pipeline/pipeline';
import type { Split } from './splits';

/** How a model, or the baseline, did on each row. */
export interface Outcomes {
  /** A number, or the likeliest class. */
  predicted: Float64Array;
  /** The probability given to the true class. */
  ownChance: Float64Array;
  /** How many classes were put before the true one. */
  rank: Float64Array;
}

/** Predictions for rows that their model never saw, beside those of its baseline. */
export interface HeldOut {
  rows: Uint32Array;
  y: Float64Array;
  classes: number;
  /** Each row's number, or its probability of each class. */
  outputs: Numbers;
  model: Outcomes;
  baseline: Outcomes;
}

export interface Scored extends Split {
  outputs: Numbers;
}

/** What the baseline answers for every row: the training mean, or the training share of each class. */
function priorOf({ y, classes }: Problem, train: Uint32Array): Float64Array {
  const known = pick(y, train);
  return classes ? tally(known, classes).map((count) => count / train.length) : Float64Array.of(mean(known));
}

function blank(rows: number, classes: number): Outcomes {
  const forClasses = () => new Float64Array(classes ? rows : 0);
  return { predicted: new Float64Array(rows), ownChance: forClasses(), rank: forClasses() };
}

function record(
  outcomes: Outcomes,
  at: number,
  truth: number,
  outputs: Numbers,
  from: number,
  classes: number,
) {
  outcomes.predicted[at] = classes ? argMax(outputs, from, classes) : outputs[from]!;
  if (!classes) return;
  const own = outputs[from + truth]!;
  let rank = 0;
  for (let label = 0; label < classes; label++) {
    if (outputs[from + label]! > own || (outputs[from + label] === own && label < truth)) rank++;
  }
  outcomes.ownChance[at] = own;
  outcomes.rank[at] = rank;
}

/** Pools the test rows of one split or of several folds. */
export function pool(problem: Problem, parts: Scored[]): HeldOut {
  const { classes } = problem;
  const width = classes || 1;
  const count = parts.reduce((total, { test }) => total + test.length, 0);
  const rows = new Uint32Array(count);
  const outputs = new (classes ? Float32Array : Float64Array)(count * width);
  const [model, baseline] = [blank(count, classes), blank(count, classes)];
  let at = 0;
  for (const part of parts) {
    rows.set(part.test, at);
    outputs.set(part.outputs, at * width);
    const prior = priorOf(problem, part.train);
    for (const end = at + part.test.length; at < end; at++) {
      record(model, at, problem.y[rows[at]!]!, outputs, at * width, classes);
      record(baseline, at, problem.y[rows[at]!]!, prior, 0, classes);
    }
  }
  return { rows, y: pick(problem.y, rows), classes, outputs, model, baseline };
}

/** Only the held-out rows at `places`. */
export function subset(heldOut: HeldOut, places: Uint32Array): HeldOut {
  const { classes } = heldOut;
  const width = classes || 1;
  const some = ({ predicted, ownChance, rank }: Outcomes) => ({
    predicted: pick(predicted, places),
    ownChance: classes ? pick(ownChance, places) : ownChance,
    rank: classes ? pick(rank, places) : rank,
  });
  const outputs = heldOut.outputs
    .slice(0, places.length * width)
    .map((_, at) => heldOut.outputs[places[Math.floor(at / width)]! * width + (at % width)]!);
  const [rows, y] = [pick(heldOut.rows, places), pick(heldOut.y, places)];
  return { rows, y, classes, outputs, model: some(heldOut.model), baseline: some(heldOut.baseline) };
}
