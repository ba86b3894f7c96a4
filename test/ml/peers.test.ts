// Expected values are from scikit-learn 1.2 and XGBoost 1.7, on the same small table.
import { expect, test } from 'vitest';
import { indices, sum } from '../../src/lib/arrays';
import { expectClose, fit, problemOf } from './support';

const each = (make) => Array.from({ length: 120 }, (_, row) => make(row));
const columns = { a: each((i) => (i * 7) % 11), b: each((i) => (i * 5) % 13), c: each((i) => (i * i) % 17) };
const y = each((i) => 2 * columns.a[i] - columns.b[i] + ((i * 3) % 7) * 1.5 + 0.05 * columns.c[i]);
const number = problemOf(columns, y);
const three = problemOf(
  columns,
  y.map((value) => +(value > 6) + +(value > 13)),
  3,
);
const two = problemOf(
  columns,
  y.map((value) => +(value > 6)),
  2,
);

test.each(
  [
    ['linear', number, {}, [4.185947, 13.403833, 0.760198]],
    ['linear', number, { penalty: 'ridge', strength: 30 }, [5.130231, 12.493921, 2.435696]],
    ['linear', number, { penalty: 'lasso', strength: 0.1 }, [4.70745, 13.10444, 2.360055]],
    ['bayes', three, {}, [0.865852, 0.134147, 0.000001, 0.038213, 0.334137, 0.62765]],
    [
      'bayes',
      three,
      { distribution: 'multinomial', smoothing: 2 },
      [0.4, 0.283333, 0.316667, 0.015829, 0.321478, 0.662693],
    ],
    ['tree', three, { depth: 3 }, [0.652174, 0.347826, 0, 0.05, 0.25, 0.7]],
    ['tree', three, { depth: 3, criterion: 'entropy' }, [0.741935, 0.258065, 0, 0, 0, 1]],
    ['tree', number, { depth: 3 }, [2.65, 15.545455, 3.185714]],
    ['boosting', number, { trees: 10, depth: 3, minLeaf: 5 }, [5.807914, 12.286323, 4.988946]],
    ['boosting', two, { trees: 10, depth: 2, minLeaf: 20 }, [0.444581, 0.555419, 0.205476, 0.794524]],
  ].map(([algorithm, problem, settings, expected]) => ({ algorithm, problem, settings, expected })),
)(
  '$algorithm with $settings predicts as its peer does',
  async ({ algorithm, problem, settings, expected }) => {
    const { score } = await fit(problem, algorithm, settings);
    expectClose(score(problem.frame, indices(3)).slice(0, expected.length), expected, 1e-4);
  },
);

test('logistic regression reaches the same optimum', async () => {
  const firstTwo = async (problem, options) =>
    (await fit(problem, 'logistic', {}, options)).score(problem.frame, indices(2));
  expectClose(await firstTwo(three), [0.766191, 0.232011, 0.001798, 0.036902, 0.47502, 0.488078], 1e-3);
  expectClose(
    await firstTwo(three, { balanced: true }),
    [0.700262, 0.298039, 0.0017, 0.027632, 0.503137, 0.469231],
    1e-3,
  );
  expectClose(await firstTwo(two), [0.781282, 0.218718, 0.047458, 0.952542], 1e-3);
});

test('the SVM finds the same boundary', async () => {
  const { dense } = (await fit(two, 'svm')).pipeline.state;
  expectClose(
    dense.slice(4, 7).map((weight) => weight / dense[4]),
    [1, -0.554172, 0.062434],
    1e-3,
  );
});

test('the lasso drops a weak column altogether', async () => {
  expect((await fit(number, 'linear', { penalty: 'lasso', strength: 0.1 })).pipeline.state.dense[2]).toBe(0);
});

test('impurity importance is the same', async () => {
  const { gains } = (await fit(number, 'tree', { depth: 3 })).pipeline.state;
  expectClose(
    gains.map((gain) => gain / sum(gains)),
    [0.7857, 0.2143, 0],
    1e-5,
  );
});
