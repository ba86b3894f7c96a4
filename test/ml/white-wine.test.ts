import { beforeEach, expect, test } from 'vitest';
import { needsRealData } from '../support/real-data';
import { scoreOf, study, whiteWine } from './support';

beforeEach(needsRealData);

// scikit-learn's means over ten splits.
test.each([
  ['logistic', 'accuracy', 0.542],
  ['tree', 'accuracy', 0.522],
  ['forest', 'accuracy', 0.558],
  ['boosting', 'accuracy', 0.555],
  ['svm', 'accuracy', 0.535],
  ['bayes', 'accuracy', 0.443],
  ['network', 'accuracy', 0.548],
  ['linear', 'rmse', 0.751],
  ['forest', 'rmse', 0.702],
  ['boosting', 'rmse', 0.716],
])('%s is within 0.015 of scikit-learn in %s', async (algorithm, metric, reference) => {
  const problem = whiteWine(metric === 'rmse' ? 'regression' : 'classification');
  let mean = 0;
  for (let seed = 0; seed < 10; seed++) {
    mean +=
      scoreOf(await study(problem, { algorithm, seed, settings: { layers: [100, 50, 28, 14] } }), metric) /
      10;
  }
  expect(metric === 'rmse' ? mean - reference : reference - mean).toBeLessThanOrEqual(0.015);
});
