import { bayes } from './bayes';
import type { Estimator } from './estimator';
import { logistic, svm } from './linear/classifiers';
import type { LossWorker } from './linear/descent';
import { linear } from './linear/regression';
import { network } from './network/network';
import type { Algorithm } from './settings';
import { boosting, type BoostWorker } from './trees/boosting';
import { forest, tree, type TreeWorker } from './trees/forest';

/** One that can take part in any fit. */
export type EstimatorWorker = TreeWorker & BoostWorker & LossWorker;

export const ESTIMATORS: Record<Algorithm, Estimator<unknown, EstimatorWorker>> = {
  linear,
  logistic,
  tree,
  forest,
  boosting,
  svm,
  bayes,
  network,
};
