import type { Settings } from './settings';

/** Rows of word weights, in compressed sparse row form. */
export interface Sparse {
  width: number;
  starts: Uint32Array;
  columns: Uint32Array;
  values: Float32Array;
}

/** Finite numbers, made on demand: ten million encoded rows would not fit in memory beside their source. */
export interface Design {
  rows: number;
  width: number;
  /** Writes a column into `out`, and returns the part of `out` that it used. */
  column(index: number, out: Float64Array): Float64Array;
  /** Further columns, only for estimators that read them. */
  words(): Sparse | undefined;
  take(rows: Uint32Array): Design;
}

export interface Training {
  x: Design;
  /** Numbers, or class numbers from 0. */
  y: Float64Array;
  /** 0 for regression. */
  classes: number;
  /** Class weights, row by row, with a mean of 1. */
  weights?: Float32Array;
}

export interface Epoch {
  epoch: number;
  training: number;
  validation: number;
}

export interface FitContext<Worker = unknown> {
  seed: number;
  /** The result must not depend on how many they are. */
  workers: readonly Worker[];
  onProgress?: (share: number, curve?: Epoch[]) => void;
}

/** For each row one number, or the probability of each class. */
type Predictor = (x: Design) => Float64Array;

/** What every algorithm offers. `State` is all that was learned, as plain data that can be stored. */
export interface Estimator<State = unknown, Worker = unknown> {
  /** Whether it takes a whole vocabulary as `words`. The others get the commonest words as columns. */
  readsWords(settings: Settings): boolean;
  fit(data: Training, settings: Settings, context: FitContext<Worker>): Promise<State> | State;
  predictor(state: State): Predictor;
}
