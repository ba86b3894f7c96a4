import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { indices, pick, tally } from '../../src/lib/arrays';
import { describeClasses } from '../../src/ml/evaluation/classes';
import { pool } from '../../src/ml/evaluation/held-out';
import { compare, metricsFor } from '../../src/ml/evaluation/metrics';
import { foldsOf, holdOut } from '../../src/ml/evaluation/splits';
import { judge } from '../../src/ml/evaluation/verdict';
import { Random } from '../../src/stats/random';
import { expectClose } from './support';

function heldOutOf(y, outputs, classes) {
  const rows = indices(y.length);
  return pool({ y: Float64Array.from(y), classes }, [
    { train: rows, test: rows, outputs: Float64Array.from(outputs) },
  ]);
}

describe('metrics agree with scikit-learn and SciPy', () => {
  const rows = [...indices(60)];
  const y = rows.map((row) => (row * row + Math.floor(row / 7)) % 4);
  const chances = rows.flatMap((row) => {
    const raw = [0, 1, 2, 3].map(
      (k) => 1 + ((row * (k + 3) + k) % 5) + (k === y[row] && row % 3 ? 2 : 0) + k / 8,
    );
    return raw.map((value) => value / raw.reduce((a, b) => a + b));
  });
  const classified = heldOutOf(y, chances, 4);

  test('for classes', () => {
    const scores = metricsFor(4).map((metric) => compare(metric, classified).score);
    expectClose(
      scores,
      [0.466667, 0.473462, 0.578297, 0.473462, 0.480454, 0.916667, 1.216496, 0.767163],
      1e-6,
    );
    expect(compare('accuracy', classified).baseline).toBe(18 / 60);
  });

  test('for each class', () => {
    const { classes, confusion, curves } = describeClasses(classified);
    expectClose(
      classes.map((one) => one.average_precision),
      [0.657888, 0.399458, 0.828135, 0.495756],
      1e-6,
    );
    expect(
      confusion.filter(({ actual }) => actual === 0).map(({ predicted, rows }) => [predicted, rows]),
    ).toEqual([
      [0, 8],
      [1, 3],
      [3, 7],
    ]);
    expect(curves).toContainEqual({
      class: 1,
      threshold: 0.3,
      true_negatives: 36,
      false_positives: 10,
      false_negatives: 5,
      true_positives: 9,
    });
  });

  test('for numbers', () => {
    const truth = rows.map((row) => (row * 7) % 11);
    const heldOut = heldOutOf(
      truth,
      truth.map((value, row) => value + ((row * 3) % 5) - 2.5),
      0,
    );
    expectClose(
      metricsFor(0).map((metric) => compare(metric, heldOut).score),
      [1.5, 1.3, 0.778319],
      1e-6,
    );
    const { low, high } = compare('mae', heldOut);
    expectClose([low, high], [1.001943, 1.90028], 1e-6);
  });
});

test('AUC is the share of pairs in the right order, with ties as halves', () => {
  const row = fc.record({ label: fc.nat(1), chance: fc.nat(4).map((quarters) => quarters / 4) });
  fc.assert(
    fc.property(fc.array(row, { minLength: 2, maxLength: 30 }), (rows) => {
      const [no, yes] = [0, 1].map((side) => rows.filter(({ label }) => label === side));
      fc.pre(no.length > 0 && yes.length > 0);
      const wins = yes.flatMap((a) => no.map((b) => (Math.sign(a.chance - b.chance) + 1) / 2));
      const heldOut = heldOutOf(
        rows.map(({ label }) => label),
        rows.flatMap(({ chance }) => [1 - chance, chance]),
        2,
      );
      expect(compare('auc', heldOut).score).toBeCloseTo(wins.reduce((a, b) => a + b) / wins.length, 12);
    }),
  );
});

test.each([0, 2, 4])(
  'every interval holds the true gain about 95 times in 100, with %d classes',
  (classes) => {
    const random = new Random(5);
    function draw(count) {
      const y = Array.from({ length: count }, () =>
        classes ? Math.floor(classes * random.next() ** 1.5) : random.normal(),
      );
      const outputs = y.flatMap((truth) => {
        if (!classes) return 0.7 * truth + 0.5 * random.normal();
        const raw = Array.from({ length: classes }, (_, label) =>
          Math.exp(random.normal() + +(label === truth)),
        );
        return raw.map((value) => value / raw.reduce((a, b) => a + b));
      });
      return heldOutOf(y, outputs, classes);
    }
    const population = draw(60_000);
    const samples = Array.from({ length: 200 }, () => draw(400));
    for (const metric of metricsFor(classes)) {
      const { gain } = compare(metric, population);
      const hits = samples
        .map((sample) => compare(metric, sample))
        .filter(({ low, high }) => low < gain && gain < high);
      expect(hits.length, metric).toBeGreaterThanOrEqual(180);
      // The interval of AUC is never narrower than chance alone would make it, so it errs on the wide side.
      if (metric !== 'auc') expect(hits.length, metric).toBeLessThan(200);
    }
  },
);

test('copies of a row do not narrow the interval when they are one group', () => {
  const [y, outputs] = [
    [1, 5, 2, 8, 3, 9],
    [2, 4, 2, 6, 5, 7],
  ];
  const fivefold = (list) => list.flatMap((value) => Array(5).fill(value));
  const grouped = compare(
    'mae',
    heldOutOf(fivefold(y), fivefold(outputs), 0),
    Float64Array.from(fivefold(y)),
  );
  expect(grouped.low).toBeCloseTo(compare('mae', heldOutOf(y, outputs, 0)).low, 10);
});

test('a gain must be both real and large', () => {
  const accuracy = (gain, margin) => ({
    metric: 'accuracy',
    score: 0.5 + gain,
    baseline: 0.5,
    gain,
    low: gain - margin,
  });
  expect(judge(accuracy(0.1, 0.02), 1000)).toBe('clear');
  expect(judge(accuracy(0.002, 0.001), 1e6)).toBe('too_small');
  expect(judge(accuracy(0.1, 0.2), 30)).toBe('uncertain');
  expect(judge(accuracy(-0.01, 0.02), 1000)).toBe('no_gain');
  expect(judge(accuracy(0.5, 0), 4)).toBe('too_few_rows');
});

describe('splits', () => {
  const cases = fc.record({
    keys: fc.array(fc.nat(12), { minLength: 20, maxLength: 200 }).map((keys) => Float64Array.from(keys)),
    seed: fc.nat(),
  });
  const check = (kind, expectation) =>
    fc.assert(
      fc.property(cases, ({ keys, seed }) => {
        const rows = indices(keys.length);
        const held = holdOut(rows, 0.3, { kind, keys }, new Random(seed));
        expect([...held.train, ...held.test].sort((a, b) => a - b)).toEqual([...rows]);
        expectation({ keys, held, folds: foldsOf(rows, 4, { kind, keys }, new Random(seed)) });
      }),
    );

  test('at random, each row is tested in exactly one fold', () => {
    check('random', ({ keys, folds }) => {
      expect([
        ...tally(
          folds.flatMap(({ test }) => [...test]),
          keys.length,
        ),
      ]).toEqual(Array(keys.length).fill(1));
    });
  });

  test('stratified, each class gives its share to within half a row', () => {
    check('stratified', ({ keys, held }) => {
      const tested = tally(pick(keys, held.test), 13);
      tally(keys, 13).forEach((count, label) =>
        expect(Math.abs(tested[label] - 0.3 * count)).toBeLessThan(0.501),
      );
    });
  });

  test('by group, no group is on both sides', () => {
    check('group', ({ keys, held, folds }) => {
      for (const { train, test } of [held, ...folds]) {
        expect(pick(keys, test).filter((key) => pick(keys, train).includes(key))).toHaveLength(0);
      }
    });
  });

  test('by time, training is always earlier', () => {
    check('time', ({ keys, held, folds }) => {
      for (const { train, test } of [held, ...folds]) {
        expect(Math.max(...pick(keys, train))).toBeLessThan(Math.min(...pick(keys, test)));
      }
    });
  });
});
