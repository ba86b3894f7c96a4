import type { NumericBatch } from '../engine/numeric-batches';
import { principalComponents } from '../ml/projection/pca';
import type { Scaling } from '../ml/projection/scaling';
import { measureWide } from '../ml/projection/wide';
import { comomentsOf } from '../stats/covariance';
import { handBack } from './deal';

export const projectionWorker = {
  comoments: (batch: NumericBatch) => handBack(batch, comomentsOf(batch.columns)),
  measureWide: (batch: NumericBatch, scaling: Scaling) =>
    handBack(batch, measureWide(batch.columns, scaling)),
  principalComponents,
};

export type ProjectionWorker = typeof projectionWorker;
