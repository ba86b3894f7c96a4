import { beforeAll, expect, test } from 'vitest';
import { rowDigestSql } from '../../src/analysis/model/row-digest';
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
    /^Predicted quality for 200 rows\. Of the \d+ that it never saw, .* against .* for always answering the mean/,
  );
  expect(await lab.rows('select batch_id, prediction from scored order by 1')).toEqual(
    await lab.rows('select batch_id, prediction from fit where batch_id >= 1000 order by 1'),
  );
});

test('a score counts only rows that the model never saw, in any table and order', async () => {
  const { model } = (await lab.run(fit)).result.fitted;
  const heldOut = await lab.row(
    "select count(*) as known_rows, 1200 - count(*) as seen_rows, sqrt(avg(residual ^ 2)) as score from fit where split = 'test'",
  );
  const expected = { ...heldOut, score: expect.closeTo(heldOut.score, 9) };
  await lab.addTable('fresh', `select quality, malt, ph, temperature from (${BATCHES}) order by sales`);
  await lab.storage.models.put({ name: 'kept', model: readModel(writeModel(model)) });
  const kept = predict({ model: undefined, storedModel: model.id });
  const { finding } = await lab.run(kept);
  expect(finding).toContain(`The score leaves out ${heldOut.seen_rows} rows that it saw in training.`);
  expect(await lab.row('from scored_summary')).toMatchObject(expected);

  await lab.run({ name: 'arrivals', kind: 'live', input: 'fresh' }, { ...kept, input: 'arrivals' });
  lab.scheduler.live.finish();
  await lab.scheduler.settled();
  expect(await lab.row('from scored_summary')).toMatchObject(expected);

  const ofFirstRelease = { ...model, id: 'old', seen: undefined, warnings: undefined };
  await lab.storage.models.put({
    name: 'old',
    model: readModel(writeModel(ofFirstRelease)),
  });
  const old = await lab.run({ ...kept, storedModel: 'old' });
  expect(old.finding).toMatch(/Of the 1,200 .* On the rows held out in training, the typical error was/);
  expect(old.warnings.join()).toMatch(/did not note which rows it saw/);
});

test('a cross-validated model has seen every row, and its file keeps its warnings', async () => {
  await lab.addTable('fresh', `${BATCHES} limit 60`);
  const small = { ...fit, input: 'fresh', algorithm: 'linear', features: [...features, 'batch_id'] };
  const { result, warnings } = await lab.run(small);
  expect(warnings).toEqual([expect.stringMatching(/looks like an id/)]);
  const model = readModel(writeModel(result.fitted.model));
  await lab.storage.models.put({ name: 'small', model });
  const scored = await lab.run(predict({ model: undefined, storedModel: model.id }));
  expect(scored.finding).toMatch(/no fair score\. On the rows held out in training/);
  expect(scored.warnings).toContain(`From its training: ${warnings[0]}`);
  expect(await lab.row('from scored_summary')).toMatchObject({ known_rows: 0, seen_rows: 60, score: null });
});

test('where most rows have an equal, new rows are scored and the training table is not', async () => {
  const rows = (count) => `select i % 3 as tank, i % 7 > 2 as good from range(${count}) as t(i)`;
  await lab.addTable('few', rows(300));
  await lab.addTable('fresh', rows(50));
  const cell = {
    name: 'fit',
    kind: 'model',
    input: 'few',
    target: 'good',
    algorithm: 'tree',
    explainRows: 0,
  };
  const { warnings } = await lab.run(cell, predict({ name: 'own', input: 'few' }), predict());
  expect(warnings.join()).toMatch(/Equal rows are so common/);
  expect(
    await lab.rows('select known_rows from own_summary union all select known_rows from scored_summary'),
  ).toEqual([{ known_rows: 0 }, { known_rows: 50 }]);
});

test('the digest that model files hold of a row stays the same', async () => {
  const columns = [
    ['abv', 'decimal', 'number'],
    ['malt', 'text', 'category'],
  ];
  const sources = columns.map(([name, type, kind]) => ({ column: { name, kind: type }, plan: { kind } }));
  const { digest } = await lab.row(
    `select ${rowDigestSql(sources, 'true')}::varchar as digest from (select 4.5 as abv, 'rye' as malt)`,
  );
  expect(digest).toBe('2413708516330980');
});

test('finds columns whose names were tidied, and says which stood for which', async () => {
  const untidy = `select temperature as "Mash Heat (%)", ph as "pH value", malt, quality as "Taste Score" from (${BATCHES})`;
  await lab.addTable('fresh', untidy);
  const tidy = { name: 'tidy', kind: 'prepare', input: 'fresh', steps: [{ step: 'tidyNames' }] };
  const cell = { ...fit, input: 'tidy', target: 'taste_score', features: undefined, algorithm: 'linear' };
  await lab.addTable(
    'similar',
    `select * rename ("pH value" as ph_value_2, "Taste Score" as old_taste_score) from (${untidy})`,
  );
  const { notes, finding } = await lab.run(
    tidy,
    cell,
    predict({ name: 'loose', input: 'similar' }),
    predict(),
  );
  expect(finding).toMatch(/that it never saw/);
  expect(notes).toContain(
    'The model took "Mash Heat (%)" for mash_heat_percent, "pH value" for ph_value and "Taste Score" for taste_score.',
  );
  expect(await lab.rows('select prediction from scored')).toEqual(
    await lab.rows('select prediction from fit'),
  );
  expect(lab.runOf('loose').outcome).toMatchObject({
    finding: 'Predicted taste_score for 1,200 rows.',
    warnings: expect.arrayContaining([expect.stringMatching(/similar name.*"ph_value_2" for ph_value/)]),
  });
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
  expect(await lab.storage.models.list()).toContainEqual(
    expect.objectContaining({ id: model.id, name: 'kept' }),
  );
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
