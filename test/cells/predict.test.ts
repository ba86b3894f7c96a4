import { beforeAll, expect, test } from 'vitest';
import { readModel, writeModel } from '../../src/ml/model-file';
import { openLab } from '../support/lab';
import { BATCHES } from './model-support';

const lab = openLab();
const features = ['temperature', 'ph', 'malt'];
const fit = {
  name: 'fit',
  kind: 'model',
  input: 'batches',
  target: 'quality',
  features,
  algorithm: 'boosting',
  explainRows: 0,
};
const predict = (options) => ({ name: 'scored', kind: 'predict', input: 'fresh', model: 'fit', ...options });

beforeAll(() => lab.addTable('batches', BATCHES));

test('matches columns by name, and gives what the model cell gave', async () => {
  await lab.addTable(
    'fresh',
    `select malt, ph as "PH", quality, batch_id, temperature from (${BATCHES}) where batch_id >= 1000`,
  );
  const { finding } = await lab.run(fit, predict());
  expect(finding).toMatch(
    /^Predicted quality for 200 rows\. Of the 200 .* against .* for always answering the mean/,
  );
  expect(await lab.rows('select batch_id, prediction from scored order by 1')).toEqual(
    await lab.rows('select batch_id, prediction from fit where batch_id >= 1000 order by 1'),
  );
});

test('names the columns that are missing', async () => {
  await lab.addTable('fresh', 'select 19 as temperature');
  await expect(lab.run(fit, predict())).rejects.toThrow(
    'The model needs "malt" and "ph", which "fresh" lacks.',
  );
});

test('predicts for new categories, infinities and unreadable numbers, and says so', async () => {
  await lab.addTable(
    'fresh',
    `from (values ('inf'::double, '5', 'spelt'), (40, 'sour', null), (19, null, 'rye')) as t(temperature, ph, malt)`,
  );
  const { warnings } = await lab.run(fit, predict());
  expect(await lab.row('select count_if(isfinite(prediction)) as rows from scored')).toEqual({ rows: 3 });
  expect(warnings.join(' ')).toMatch(
    /range.*temperature \(1\).*category.*malt \(1\).*finite.*temperature \(1\) and ph \(1\)/,
  );
});

test('an empty table has no predictions, and no error', async () => {
  await lab.addTable('fresh', `${BATCHES} limit 0`);
  expect((await lab.run(fit, predict())).finding).toBe('Predicted quality for 0 rows.');
});

test('a what-if row gets its expected value, or its likeliest three classes', async () => {
  const ask = (whatIf, options) => lab.run({ ...fit, ...options }, predict({ input: undefined, whatIf }));
  expect((await ask({ temperature: 19, ph: 5, malt: 'rye' })).warnings).toEqual([]);
  expect((await lab.row('from scored_what_if')).prediction).toBeCloseTo(9.1, 0);
  expect((await ask({ temperature: 31 })).warnings[0]).toMatch(
    /^temperature 31 is outside the training range of 15.* to 2[45]/,
  );

  const { finding } = await ask({ temperature: 19, ph: 5, malt: 'rye' }, { roundTo: 1, algorithm: 'forest' });
  expect(finding).toMatch(/likeliest quality is 9 \(\d+%\), then \d+ \(.*\) and \d+ /);
  const { probability, probability_2, probability_3 } = await lab.row('from scored_what_if');
  expect([probability, probability_2, probability_3]).toEqual(
    [probability, probability_2, probability_3].sort((a, b) => b - a),
  );
});

test('a stored model works without its cell, until it is deleted', async () => {
  const { model } = (await lab.run(fit)).result.fitted;
  const expected = await lab.rows('select prediction from fit order by batch_id');
  await lab.storage.models.put({ name: 'kept', model: readModel(writeModel(model)) });
  expect(await lab.storage.models.list()).toMatchObject([{ id: model.id, name: 'kept' }]);
  const stored = predict({ input: 'batches', model: undefined, storedModel: model.id });
  await lab.run(stored);
  expect(await lab.rows('select prediction from scored order by batch_id')).toEqual(expected);
  await lab.storage.models.delete(model.id);
  await expect(lab.run({ ...stored, name: 'again' })).rejects.toThrow(/not stored in this browser/);
});

test('text is scored with the vocabulary of training', async () => {
  await lab.addTable(
    'notes',
    `select i % 2 = 0 as good, 'pours ' || i % 9 || if(i % 2 = 0, ' very fresh', ' not fresh') as note from range(300) as t(i)`,
  );
  await lab.addTable('fresh', `from (values ('Véry odd, but VERY fresh'), ('not fresh'), (null)) as t(note)`);
  await lab.run(
    {
      name: 'fit',
      kind: 'model',
      input: 'notes',
      target: 'good',
      textFeatures: ['note'],
      algorithm: 'logistic',
    },
    predict(),
  );
  expect(await lab.rows('select prediction from scored where note is not null')).toEqual([
    { prediction: true },
    { prediction: false },
  ]);
});
