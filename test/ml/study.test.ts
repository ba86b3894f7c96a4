import { describe, expect, test } from 'vitest';
import { indices, pick } from '../../src/lib/arrays';
import { takeRows } from '../../src/ml/pipeline/frame';
import { generated, problemOf, study } from './support';

const noisy = ([a, b], random) => 2 * a - (b - 0.5) ** 2 + random.normal();

describe('the verdict', () => {
  const NOISE = [
    { classes: 0, target: (_, random) => random.normal() },
    { classes: 0, target: (_, random) => Math.exp(random.normal()) },
    { classes: 2, target: (_, random) => random.below(2) },
    { classes: 2, target: (_, random) => +(random.next() < 0.1) },
    { classes: 5, target: (_, random) => Math.floor(5 * random.next() ** 2) },
  ];

  test('calls at most 8 of 100 noise tables a signal, even after choosing among every algorithm', async () => {
    let signals = 0;
    for (let seed = 0; seed < 100; seed++) {
      const { classes, target } = NOISE[seed % NOISE.length];
      const problem = generated({ rows: [60, 250, 400][seed % 3], classes, seed }, target);
      const plan = { seed, search: 'split', folds: 3, settings: { trees: 8, epochs: 5, layers: [8] } };
      signals += (await study(problem, plan)).findings.reason === 'clear';
    }
    expect(signals).toBeLessThanOrEqual(8);
  });

  test('sees a rare class that accuracy cannot', async () => {
    const problem = generated({ rows: 4000, classes: 2 }, ([a], random) => +(a + 2 * random.normal() > 4.4));
    const { findings } = await study(problem, { algorithm: 'logistic' });
    expect(findings.metrics[0].gain).toBeLessThan(0.002);
    expect(findings).toMatchObject({ reason: 'clear', deciding: { metric: 'auc' } });
  });

  test('finds a real gain too small to matter, and then names no driver', async () => {
    const problem = generated({ rows: 60_000, width: 2 }, ([a], random) => 0.1 * a + random.normal());
    const { findings } = await study(problem, { algorithm: 'linear', explainRows: 20_000 });
    expect(findings.reason).toBe('too_small');
    expect(findings.importance[0].low).toBeGreaterThan(0);
    expect(findings.importance.filter(({ driver }) => driver)).toEqual([]);
    expect(findings.dependence).toEqual([]);
  });

  test('is not fooled by noise that was pasted in twice', async () => {
    const { frame, y } = generated({ rows: 500 }, (_, random) => random.normal());
    const twice = indices(1000).map((row) => row % 500);
    const problem = { frame: takeRows(frame, twice), y: pick(y, twice), classes: 0 };
    const { findings } = await study(problem, { algorithm: 'forest', settings: { trees: 30 } });
    expect(findings.deciding.low).toBeGreaterThan(0);
    expect(findings).toMatchObject({ reason: 'repeats', repeats: { count: 500 } });
  });

  test('does not count rows of a few categories as repeats', async () => {
    const malt = Array.from({ length: 300 }, (_, row) => ['pale', 'dark', 'rye'][row % 3]);
    const { findings } = await study(
      problemOf(
        { malt },
        malt.map((name, row) => name.length + (row % 7) / 7),
      ),
      { algorithm: 'linear' },
    );
    expect(findings).toMatchObject({ reason: 'clear', repeats: { count: 0 } });
  });
});

test('names the drivers, and finds where a curve peaks', async () => {
  const plan = { algorithm: 'boosting', explainRows: 2000 };
  const { findings } = await study(generated({ rows: 4000 }, noisy), plan);
  expect(findings.importance.filter(({ driver }) => driver).map(({ feature }) => feature)).toEqual([
    'a',
    'b',
  ]);
  const { values, means } = findings.dependence[1];
  const heights = means.map(([height]) => height);
  expect(Math.abs(values[heights.indexOf(Math.max(...heights))] - 0.5)).toBeLessThan(0.35);
  expect(findings.giveaways).toEqual([]);
});

test('warns of a column that gives the target away', async () => {
  for (const [classes, target] of [
    [0, ([, , c]) => 10 * Math.tanh(c)],
    [2, ([, , c]) => +(c > 0.3)],
  ]) {
    const { findings } = await study(generated({ rows: 1000, classes }, target), { algorithm: 'tree' });
    expect(findings.giveaways).toEqual(['c']);
  }
});

test.each(['folds', 'split'])('a grid search by %s chooses without the test rows', async (search) => {
  const problem = generated({ rows: 900 }, noisy);
  const plan = { algorithm: 'tree', grid: { depth: [1, 6], minLeaf: [5, 300], trees: [1, 2] }, search };
  const first = await study(problem, plan);
  expect(first.findings.choice.trials).toHaveLength(4);
  expect(first.pipeline.settings).toMatchObject({ depth: 6, minLeaf: 5 });
  const spoiled = { ...problem, y: problem.y.map((value, row) => (first.roles[row] === 2 ? -value : value)) };
  const second = await study(spoiled, plan);
  expect(second.findings.choice).toEqual(first.findings.choice);
  expect(second.pipeline).toEqual(first.pipeline);
});

test('a candidate that fails is reported, and the others go on', async () => {
  const plan = {
    algorithm: 'network',
    grid: { learningRate: [1e20, 0.01] },
    search: 'split',
    settings: { epochs: 5 },
  };
  const { findings, pipeline } = await study(generated({ rows: 300 }, noisy), plan);
  expect(findings.choice.trials[0].failure).toMatch(/diverged/);
  expect(pipeline.settings.learningRate).toBe(0.01);
});

test('a whole study is the same for any number of workers', async () => {
  const problem = generated(
    { rows: 2500, classes: 3 },
    (row, random) => +(noisy(row, random) > 0) + +(row[2] > 1),
  );
  const plan = { search: 'split', explainRows: 300, settings: { trees: 5, epochs: 3 } };
  expect(await study(problem, plan, { workers: 3 })).toEqual(await study(problem, plan));
});

test('a small table is tested fold by fold, and rows without a target are still predicted', async () => {
  const problem = generated({ rows: 50 }, ([a]) => a);
  problem.y[7] = NaN;
  const { findings, roles, answers } = await study(problem, { algorithm: 'linear' });
  expect(findings.counts).toMatchObject({ usable: 49, train: 49, test: 49, folds: 5 });
  expect(roles[7]).toBe(0);
  expect(answers.values[0][7]).toBeCloseTo(problem.frame.columns[0].values[7], 9);
});

test('one group cannot be split', async () => {
  const splitKeys = new Float64Array(300);
  await expect(study(generated({ rows: 300 }, noisy), { split: 'group' }, { splitKeys })).rejects.toThrow(
    /more groups/,
  );
});
