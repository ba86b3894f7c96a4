import { expose } from 'comlink';
import type { NumericBatch } from '../src/engine/numeric-batches';
import { principalComponents } from '../src/ml/projection/pca';
import type { Scaling } from '../src/ml/projection/scaling';
import { measureWide } from '../src/ml/projection/wide';
import { comomentsOf } from '../src/stats/covariance';
import { handBack } from './deal';

const api = {
  comoments: (batch: NumericBatch) => handBack(batch, comomentsOf(batch.columns)),
  measureWide: (batch: NumericBatch, scaling: Scaling) =>
    handBack(batch, measureWide(batch.columns, scaling)),
  principalComponents,
};

export type ProjectionWorker = typeof api;

expose(api);
