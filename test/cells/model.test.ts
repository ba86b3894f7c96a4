import { readFileSync } from 'node:fs';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { isCostly } from '../../src/cells/model/cost';
import { studyPlanOf } from '../../src/cells/model/plan';
import { schema } from '../../src/cells/model/spec';
import { ALGORITHMS } from '../../src/ml/settings';
import { openLab } from '../support/lab';
import { needsRealData, realFile } from '../support/real-data';
import { BATCHES } from './model-support';

const lab = openLab();
const model = (options) => ({ name: 'fit', kind: 'model', input: 'batches', target: 'quality', ...options });
const summary = () => lab.row('from fit_summary');

beforeAll(() => lab.addTable('batches', BATCHES));

test('picks the task, the columns and the algorithm, and says what it found', async () => {
  const { finding, warnings, notes } = await lab.run(model({ trees: 40, epochs: 20, search: 'split' }));
  expect(await summary()).toMatchObject({
    metric: 'rmse',
    verdict: 'signal',
    train_rows: 840,
    test_rows: 360,
  });
  expect(finding).toMatch(
    /relies most on temperature.* peaks where temperature is near (18\.\d|19|19\.\d)\./,
  );
  expect(warnings).toEqual(['Left out for looking like an id: batch_id (named as an id).']);
  expect(notes.join(' ')).toMatch(/median in ph \(120\).*brewed \(a date\)/);
  const drivers = await lab.rows('select feature from fit_importance where driver order by feature');
  expect(drivers.map(({ feature }) => feature)).toEqual(['malt', 'ph', 'temperature']);
  expect(await lab.row('select count(*) as tried, count_if(chosen) as chosen from fit_search')).toEqual({
    tried: 5,
    chosen: 1,
  });
  const { rmse } = await lab.row(
    `select sqrt(avg((quality - prediction) ^ 2)) as rmse from fit where split = 'test'`,
  );
  expect(rmse).toBeCloseTo((await summary()).score, 10);
});

test.each([
  [{ target: 'malt' }, 'VARCHAR'],
  [{ roundTo: 0.5 }, 'DOUBLE'],

  [{ threshold: 8 }, 'BOOLEAN'],
])('the tables of %o agree with each other', async (options, type) => {
  await lab.run(model({ ...options, algorithm: 'tree', depth: 3 }));
  const tested = `(from fit where split = 'test')`;
  expect(
    await lab.row(
      `select avg((actual = prediction)::int) as score, any_value(typeof(prediction)) as type from ${tested}`,
    ),
  ).toEqual({
    score: expect.closeTo((await summary()).score, 10),
    type,
  });
  expect(await lab.rows('from fit_confusion order by all')).toEqual(
    await lab.rows(
      `select actual, prediction as predicted, count(*) as rows from ${tested} group by all order by all`,
    ),
  );
  const leaves = `select prediction, sum(rows) as rows from fit_tree where node not in (select parent from fit_tree where parent is not null)`;
  expect(await lab.rows(`${leaves} group by all order by all`)).toEqual(
    await lab.rows(
      `select prediction, count(*) as rows from fit where split = 'train' group by all order by all`,
    ),
  );
});

test('splits by group and by time', async () => {
  await lab.run(model({ algorithm: 'linear', split: 'group', splitBy: 'tank' }));
  expect(await lab.rows('select tank from fit group by tank having count(distinct split) > 1')).toEqual([]);
  await lab.run(model({ algorithm: 'linear', split: 'time', splitBy: 'brewed' }));
  const sql = `select max(brewed) filter (split = 'train') < min(brewed) filter (split = 'test') as ordered from fit`;
  expect(await lab.row(sql)).toEqual({ ordered: true });
});

test('gives the same predictions with one worker as with three', async () => {
  const predictions = async (workers) => {
    navigator.hardwareConcurrency = workers;
    await lab.addTable('batches', BATCHES);
    await lab.run(model({ algorithm: 'forest', grid: { trees: [3, 6] }, search: 'split' }));
    return lab.rows('select prediction from fit order by batch_id');
  };
  expect(await predictions(1)).toEqual(await predictions(3));
  navigator.hardwareConcurrency = 2;
});

test('awkward names, infinities and an earlier prediction do no harm', async () => {
  await lab.addTable(
    'odd',
    `select i % 7 as "it's ""x""", if(i = 3, 'inf'::double, i % 5) as actual, ['a''b', '<i>', null][i % 3 + 1] as prediction,
       if(i = 9, '-inf'::double, i % 7 + 0.5) as "a b" from range(60) as numbers(i)`,
  );
  const { notes } = await lab.run(model({ input: 'odd', target: 'A B', algorithm: 'linear' }));
  expect(notes.join(' ')).toMatch(/1 row without a b took no part.*median in actual \(1\)/);
  expect(
    await lab.row(
      `select max(abs(residual)) < 1e-9 as exact, count(prediction) as rows, count(prediction_input) as kept from fit`,
    ),
  ).toEqual({ exact: true, rows: 60, kept: 40 });
});

test.each([
  [`select i as x, 'ale' as quality from range(50) as t(i)`, {}, /only one value \(ale\)/],
  ['select i as x, 6 as quality from range(50) as t(i)', {}, /only one value \(6\)/],
  ['select 1 as x, 2 as quality', {}, /only 1 row/],
  ['select 1 as x, i / 7 as quality from range(50) as t(i)', {}, /no column to learn from.*x \(one value\)/],
  [BATCHES, { threshold: 99 }, /Every "quality" is below 99/],
  [BATCHES, { target: 'brewed' }, /holds dates/],
  [BATCHES, { target: 'malt', algorithm: 'linear' }, /holds classes, not numbers/],
  [BATCHES, { task: 'regression', algorithm: 'svm' }, /cannot predict a number/],
  [BATCHES, { features: ['yeast'] }, /no column "yeast"/],
  [BATCHES, { split: 'group' }, /Choose the column that holds each row's group/],
  [BATCHES, { algorithm: 'network', learningRate: 1e9 }, /diverged/],
])('refuses clearly: %#', async (sql, options, message) => {
  await lab.addTable('bad', sql);
  await expect(lab.run(model({ input: 'bad', ...options }))).rejects.toThrow(message);
});

test('more values than memory holds are refused before a row is read', () => {
  const plan = studyPlanOf(schema.parse({ input: 'big' }));
  const features = Array(16).fill({ kind: 'number' });
  expect(isCostly(plan, 30e6, features, 0)).toBe(true);
  expect(() => isCostly(plan, 40e6, features, 0)).toThrow(
    /40,000,000 rows of 16 columns do not fit in memory/,
  );
});

describe('on real data', () => {
  beforeEach(needsRealData);

  test('white wine: logistic accuracy beside its baseline, and the duplicates', async () => {
    await lab.addCsv('white', realFile('wine/winequality-white.csv'));
    const grade = model({ input: 'wine', task: 'classification', algorithm: 'logistic' });
    await lab.run({ name: 'wine', kind: 'sql', query: 'select distinct * from white' }, grade);
    const { score, ...rest } = await summary();
    expect(Math.abs(score - 0.542)).toBeLessThan(0.03);
    expect(rest).toMatchObject({
      algorithm: 'logistic',
      metric: 'accuracy',
      baseline: expect.closeTo(0.452, 2),
      verdict: 'signal',
    });
    const { warnings } = await lab.run({ ...grade, input: 'white' });
    expect(warnings.join(' ')).toMatch(/937 rows are duplicates.*too rare to learn.*“9”/);
  });

  test("Longley's coefficients and standard errors to 7 digits", async () => {
    const lines = readFileSync(realFile('nist/Longley.dat'), 'utf8')
      .split(/\r?\n/)
      .map((line) => line.trim().split(/\s+/));
    const rows = lines.filter((words) => words.length === 7 && /^\d{5}$/.test(words[0]));
    await lab.addTable(
      'longley',
      `from (values ${rows.map((row) => `(${row})`)}) as t(y, x1, x2, x3, x4, x5, x6)`,
    );
    await lab.run(model({ input: 'longley', target: 'y', algorithm: 'linear' }));
    const certified = lines.filter(([name]) => /^B\d$/.test(name));
    const found = await lab.rows('from fit_coefficients');
    expect(found).toHaveLength(7);
    certified.forEach(([, estimate, error], at) => {
      expect(Math.abs(found[at].coefficient / estimate - 1)).toBeLessThan(1e-7);
      expect(Math.abs(found[at].std_error / error - 1)).toBeLessThan(1e-7);
    });
  });

  test('the brewery sample has no signal, whatever the algorithm', async () => {
    await lab.addCsv('brewery', realFile('brewery/brewery-sample.csv'));
    for (const algorithm of ALGORITHMS) {
      const { finding } = await lab.run(
        model({
          input: 'brewery',
          target: 'Quality_Score',
          algorithm,
          trees: 15,
          epochs: 5,
          explainRows: 200,
        }),
      );
      expect(finding).toMatch(/^No signal/);
      expect(await lab.rows('from fit_importance where driver')).toEqual([]);
    }
  });

  test('recipe style, among 175', async () => {
    await lab.addCsv('recipes', realFile('recipes/recipeData.csv'), { encoding: 'windows-1252' });
    const gravities = ['OG', 'FG', 'BoilGravity'];
    const inOneUnit = gravities.map(
      (name) => `if(SugarScale = 'Plato', 1 + ${name} / (258.6 - ${name} * 0.8796), ${name}) as ${name}`,
    );
    const features = [...gravities, 'Size(L)', 'ABV', 'IBU', 'Color', 'BoilSize', 'BoilTime', 'Efficiency'];
    await lab.run(
      { name: 'tidy', kind: 'sql', query: `select * replace (${inOneUnit}) from recipes` },
      model({
        input: 'tidy',
        target: 'Style',
        features,
        algorithm: 'forest',
        trees: 40,
        testShare: 0.35,
        explainRows: 0,
      }),
    );
    const { score, top3_accuracy, baseline } = await summary();
    expect(score).toBeGreaterThanOrEqual(0.348);
    expect(top3_accuracy).toBeGreaterThanOrEqual(0.57);
    expect(baseline).toBeCloseTo(0.162, 2);
  });

  test.each([
    [{ algorithm: 'bayes', wordPairs: false }, 0.774],
    [{ algorithm: 'logistic' }, 0.812],
  ])('review text with %o', async (options, reference) => {
    await lab.addCsv('reviews', realFile('reviews/review-text.csv'));
    await lab.run(
      model({
        input: 'reviews',
        target: 'rating',
        threshold: 4.5,
        features: ['review'],
        evaluation: 'folds',
        explainRows: 0,
        ...options,
      }),
    );
    expect(Math.abs((await summary()).auc - reference)).toBeLessThan(0.02);
  });
});
