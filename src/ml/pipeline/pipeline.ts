import { indices, pick, tally } from '../../lib/arrays';
import type { FitContext } from '../estimator';
import { ESTIMATORS, type EstimatorWorker } from '../estimators';
import { settingsFor, type Algorithm, type Settings } from '../settings';
import { designOf, type Encoder } from './design';
import { learnEncoding } from './encoding';
import type { Frame } from './frame';

/** Features and the target to learn from them. */
export interface Problem {
  frame: Frame;
  /** Numbers or class numbers; NaN where it is unknown. */
  y: Float64Array;
  /** 0 for regression. */
  classes: number;
}

/** An algorithm, and the settings that differ from its defaults. */
export interface Recipe {
  algorithm: Algorithm;
  settings: Partial<Settings>;
  /** Whether every class weighs the same in training, however rare. */
  balanced: boolean;
}

/** All that is needed to score new rows. */
export interface Pipeline extends Encoder {
  algorithm: Algorithm;
  settings: Settings;
  classes: number;
  state: unknown;
}

const WORD_COLUMNS = 300;
const MOST_WORDS = 50_000;
/** Words times classes. The optimiser keeps some twenty vectors of this length. */
const MOST_WORD_WEIGHTS = 500_000;

function balancedWeights(y: Float64Array, classes: number): Float32Array {
  const counts = tally(y, classes);
  const present = counts.filter(Boolean).length;
  return new Float32Array(y.length).map((_, row) => y.length / (present * counts[y[row]!]!));
}

/** Learns filling, encoding, vocabulary and the model itself from `rows`, and from no others. */
export async function fitPipeline(
  { frame, y: allY, classes }: Problem,
  rows: Uint32Array,
  { algorithm, settings: chosen, balanced }: Recipe,
  context: FitContext<EstimatorWorker>,
): Promise<Pipeline> {
  const task = classes ? 'classification' : 'regression';
  const hasText = frame.columns.some(({ kind }) => kind === 'text');
  const settings = settingsFor(
    algorithm,
    { task, rows: rows.length, features: frame.columns.length, hasText },
    chosen,
  );
  const estimator = ESTIMATORS[algorithm];
  const sparseWords = estimator.readsWords(settings);
  const most = sparseWords
    ? Math.min(MOST_WORDS, Math.floor(MOST_WORD_WEIGHTS / (classes || 1)))
    : WORD_COLUMNS;
  const words = { most, tfidf: settings.wordWeights === 'tfidf' };
  const encoder = {
    encodings: frame.columns.map((column) => learnEncoding(column, rows, words)),
    sparseWords,
  };
  const x = designOf(encoder, frame, rows);
  if (x.width === 0 && !sparseWords) {
    throw new Error(
      'No word occurs in two training rows, so there is nothing to learn from. Choose other columns.',
    );
  }
  const y = pick(allY, rows);
  const weights = balanced && classes ? balancedWeights(y, classes) : undefined;
  const state = await estimator.fit({ x, y, classes, weights }, settings, context);
  return { ...encoder, algorithm, settings, classes, state };
}

/** Makes a function that gives each row's number, or its probability of each class. */
export function scorerOf(pipeline: Pipeline): (frame: Frame, rows?: Uint32Array) => Float64Array {
  const predict = ESTIMATORS[pipeline.algorithm].predictor(pipeline.state);
  return (frame, rows = indices(frame.rows)) => predict(designOf(pipeline, frame, rows));
}
