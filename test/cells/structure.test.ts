import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { openLab } from '../support/lab';
import { needsRealData, realFile } from '../support/real-data';

const lab = openLab();
const run = async (kind, input, options) => ({
  ...(await lab.run({ name: 'c', kind, input, ...options })),
  summary: await lab.row('from c_summary'),
});
/** Uniform about 0, and the same for the same key. */
const noise = (key) => `(hash((${key})::varchar) % 10000 / 10000 - 0.5)`;

describe('Compare', () => {
  const yeasts = { value: 'v', group: 'yeast' };
  beforeAll(() =>
    lab.addTable(
      'brews',
      `select i % 8 + 1 as "Batch No", ['ale', 'lager'][i % 2 + 1] as yeast, [1, 4, 5, 2, 3, 7, 2, 3][i % 8 + 1] + (i // 8 - 7) / 100 as v from range(120) as t(i)`,
    ),
  );

  test('tests batches, and not their replicates', async () => {
    const { finding, summary } = await run('compare', 'brews', yeasts);
    expect(finding).toContain('These 120 readings come from 8 batches, so batches were compared.');
    expect(summary).toMatchObject({
      verdict: 'no_difference',
      allowed_for: 'repeats of Batch No',
      unit_count: 8,
    });
    // 1, 5, 3, 2 against 4, 2, 7, 3: variances of 35/12 and 14/3.
    expect(summary.f).toBeCloseTo(1.25 ** 2 / (35 / 48 + 14 / 12), 10);
  });

  test('obeys the option', async () => {
    const { summary } = await run('compare', 'brews', { ...yeasts, structure: false });
    expect(summary).toMatchObject({ verdict: 'matters', allowed_for: null });
    await expect(run('compare', 'brews', { ...yeasts, structure: { unit: 'yeast' } })).rejects.toThrow(
      'yeast is in use',
    );
  });

  test('warns where each group is one tank', async () => {
    await lab.addTable(
      'two',
      `select i % 2 as tank, i % 2 as yeast, i % 2 + ${noise('i')} as v from range(40) as t(i)`,
    );
    expect((await run('compare', 'two', yeasts)).warnings[0]).toContain('Each group is a single tank');
  });

  test('finds batches in a sample of a long table, and says why a small share matters', async () => {
    await lab.addTable(
      'long',
      `select i // 10 as batch, if(i < 200, 'rare', 'usual') as yeast, ${noise('i // 10')} + ${noise('-i')} / 9 + if(i < 200, 0.4, 0) as v from range(60000) as t(i)`,
    );
    const { finding, summary } = await run('compare', 'long', yeasts);
    expect(summary).toMatchObject({ verdict: 'matters', unit_count: 6000 });
    expect(finding).toContain('because rare has only 200 of the 60,000 rows');
  });

  test('rows that were sorted by the value do not drift', async () => {
    await lab.addTable(
      'ranked',
      `select i % 2 as yeast, ${noise('i')} + i % 2 / 4 as v from range(200) as t(i) order by v`,
    );
    expect((await run('compare', 'ranked', yeasts)).summary).toMatchObject({
      verdict: 'matters',
      allowed_for: null,
    });
  });
});

describe('Correlation', () => {
  test('says when r rests on one row', async () => {
    await lab.addTable(
      'spike',
      `select if(i = 9, 9, ${noise('i')}) as a, if(i = 9, 9, ${noise('-i')}) as b from range(81) as t(i)`,
    );
    const { finding, summary } = await run('correlation', 'spike');
    expect(summary).toMatchObject({ verdict: 'no_correlation', rests_on_rows: 1 });
    expect(finding).toContain('rests on 1 row');
  });

  test('two columns that only rise over time are not linked, but each is with the time', async () => {
    await lab.addTable(
      'rising',
      `select i as day, i / 40 + ${noise('i')} as a, i / 40 + ${noise('-i')} as b from range(1, 200) as t(i)`,
    );
    const { finding, verdict } = await run('correlation', 'rising', { columns: ['a', 'b'] });
    expect([verdict, finding]).toEqual(['nothing', expect.stringContaining('both drift over day')]);
    expect((await run('correlation', 'rising', { columns: ['a', 'b'], structure: false })).verdict).toBe(
      'found',
    );
    expect((await run('correlation', 'rising', { columns: ['day', 'b'] })).verdict).toBe('found');
  });

  test('rows that were sorted by a measurement keep their link', async () => {
    await lab.addTable(
      'sorted',
      `select ${noise('i')} ** 3 as a, a + ${noise('-i')} / 9 as b from range(99) as t(i) order by a`,
    );
    expect((await run('correlation', 'sorted')).summary).toMatchObject({
      verdict: 'correlated',
      allowed_for: null,
    });
  });
});

test('Trend finds a rise beneath a strong season', async () => {
  await lab.addTable(
    'sales',
    `select date '2020-01-01' + i::integer as day, 9 * sin(2 * pi() * i / 365.25) + i / 250 + ${noise('i')} as v from range(1096) as t(i)`,
  );
  const { finding, summary } = await run('trend', 'sales', { time: 'day', value: 'v' });
  expect(summary).toMatchObject({ verdict: 'rising', season: 'a yearly season' });
  expect(summary.fitted_last - summary.fitted_first).toBeCloseTo(1065 / 250, 0);
  expect(finding).toContain('allowing for a yearly season');
  expect((await run('trend', 'sales', { time: 'day', value: 'v', structure: false })).summary).toMatchObject({
    verdict: 'no_trend',
    allowed_for: null,
  });
});

test('Trend goes by the means of batches that follow one another', async () => {
  await lab.addTable(
    'turns',
    `select i // 10 as batch, ${noise('i // 10')} + ${noise('-i')} / 9 as v from range(120) as t(i)`,
  );
  expect((await run('trend', 'turns', { value: 'v' })).summary).toMatchObject({
    points: 12,
    allowed_for: expect.stringContaining('repeats of batch'),
  });
});

describe('real files', () => {
  beforeEach(needsRealData);

  test.each([
    ['wine-sales', 'month', 'bottles'],
    ['beer-production', 'quarter', 'megalitres'],
  ])('%s is seasonal', async (file, time, value) => {
    await lab.addCsv('series', realFile(`series/${file}.csv`));
    const { finding, summary } = await run('trend', 'series', { time, value });
    expect([finding, summary.season]).toEqual([expect.stringContaining('is seasonal'), 'a yearly season']);
  });

  test('barley gives R’s analysis in blocks, and its paired t-test', async () => {
    await lab.addCsv('barley', realFile('trials/barley.csv'));
    const blocks = await run('compare', 'barley', { value: 'Y1', group: 'Var' });
    expect(blocks.summary).toMatchObject({
      f: expect.closeTo(4.2309, 4),
      p_value: expect.closeTo(0.01214, 5),
    });
    await lab.addTable('years', `unpivot (select Loc || Var as plot, Y1, Y2 from barley) on Y1, Y2`);
    const { finding, summary } = await run('compare', 'years', { value: 'value', group: 'name' });
    expect(summary).toMatchObject({
      gap_low: expect.closeTo(6.121954, 5),
      p_value: expect.closeTo(0.002413, 6),
    });
    expect(finding).toContain('The same 30 plots are in both groups');
  });
});
