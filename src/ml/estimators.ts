import { bayes } from './bayes';
import type { Estimator } from './estimator';
import { logistic, svm } from './linear/classifiers';
import { linear } from './linear/regression';
import { network } from './network/network';
import type { Algorithm } from './settings';
import { boosting } from './trees/boosting';
import { forest, tree } from './trees/forest';

export const ESTIMATORS: Record<Algorithm, Estimator> = {
  linear,
  logistic,
  tree,
  forest,
  boosting,
  svm,
  bayes,
  network,
};
