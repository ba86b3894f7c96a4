import { expose } from 'comlink';
import type { NumericBatch } from '../src/engine/numeric-batches';
import { principalComponents } from '../src/ml/projection/pca';
import { comomentsOf } from '../src/stats/covariance';
import { handBack } from './deal';

const api = {
  comoments: (batch: NumericBatch) => handBack(batch, comomentsOf(batch.columns)),
  principalComponents,
};

export type ProjectionWorker = typeof api;

expose(api);
