import { expect, test } from 'vitest';
import { figure, spreadFigure } from '../../../src/cells/trend/figure';
import { openLab } from '../../support/lab';

const lab = openLab();
const trend = (input, options) =>
  lab.run({ name: 't', kind: 'trend', input, time: 'day', value: 'v', ...options });
const column = async (name) => (await lab.rows(`select ${name} as own from t`)).map(({ own }) => own);

test('the published rolling window', async () => {
  await lab.addTable(
    'sales',
    'select unnest([2664.7593448382822, 9758.801062471319, 11721.087016274963]::double[]) as v',
  );
  await trend('sales', { time: undefined, window: 3 });
  expect(await column('rolling_mean')).toEqual(
    [2664.75934, 6211.7802, 8048.21581].map((mean) => expect.closeTo(mean, 5)),
  );
  expect(await column('rolling_sd')).toEqual([
    null,
    expect.closeTo(5016.245, 5),
    expect.closeTo(4764.3304, 5),
  ]);
});

test('a window of rows and a window of time differ where days are skipped', async () => {
  await lab.addTable(
    'log',
    `select date '2024-01-01' + d as day, v from (values (9, 8), (0, 1), (1, 2), (2, 4)) as t(d, v)`,
  );
  const byRows = await trend('log', { period: 'none', window: 2 });
  expect(await column('rolling_mean')).toEqual([1, 1.5, 3, 6]);
  const byTime = await trend('log', { period: 'day', window: 2, windowUnit: 'days' });
  expect(await column('rolling_mean')).toEqual([1, 1.5, 3, 8]);
  expect([byRows.notes[0], byTime.notes[0]]).toEqual([
    expect.stringContaining('a count: the last 2 rows'),
    expect.stringContaining('a span of time: the last 2 days'),
  ]);
  expect(byTime.notes[1]).toContain('6 days without rows');
  await expect(trend('log', { time: undefined, window: 2, windowUnit: 'days' })).rejects.toThrow(
    'needs a column of dates',
  );
});

test.each([
  ['day', 366, '2024-01-01', 1],
  ['week', 53, '2024-01-01', 7],
  ['month', 12, '2024-01-01', 31],
  ['quarter', 4, '2024-01-01', 91],
  ['year', 1, '2024-01-01', 366],
])('counts by %s', async (period, points, first, count) => {
  await lab.addTable(
    'year',
    `select timestamp '2024-01-01 23:59' + to_days(i::integer) as day from range(366) as t(i)`,
  );
  const { rows, verdict } = await trend('year', { value: undefined, period });
  expect([rows.rowCount, verdict]).toEqual([points, 'nothing']);
  expect(await lab.row('select period, count from t')).toEqual({ period: first, count });
});

test('each group has its own window and its own verdict', async () => {
  await lab.addTable(
    'tanks',
    `select date '2020-01-01' + (i // 3)::integer as day, ['up', 'down', 'flat'][i % 3 + 1] as tank, random() + [1, -1, 0][i % 3 + 1] * i / 1000 as v from range(3000) as t(i)`,
  );
  const { finding } = await trend('tanks', { group: 'tank', window: 3, windowUnit: 'months' });
  expect(finding).toContain('rises for up, and falls for down over 33 months');
  expect(await lab.rows('select label, verdict from t_slopes order by label')).toEqual([
    { label: 'down', verdict: 'falling' },
    { label: 'flat', verdict: 'no_trend' },
    { label: 'up', verdict: 'rising' },
  ]);
  const april = await lab.row(
    `select max(rolling_mean) filter (period = '2020-04-01') as rolling, avg(mean_v) as mean from t where tank = 'up' and period between '2020-02-01' and '2020-04-01'`,
  );
  expect(april.rolling).toBeCloseTo(april.mean, 12);
});

test('a long line is thinned without losing a spike', async () => {
  await lab.addTable(
    'long',
    'select case i when 12345 then 99 when 12346 then -99 else sin(i) end as v from range(30000) as t(i)',
  );
  const { result, rows } = await trend('long', { time: undefined, window: 50 });
  expect(rows.rowCount).toBe(30_000);
  for (const { data } of [figure(result), spreadFigure(result)])
    expect(data.flatMap(({ x }) => x).length).toBeLessThan(20_000);
  expect(figure(result).data[0].y).toEqual(expect.arrayContaining([99, -99]));
});

test('awkward names work, and the shown SQL gives the same rows in a SQL cell', async () => {
  await lab.addTable(
    'points',
    `select (date '2024-01-01' + (i // 2 * 9)::integer)::timestamp_ms as period, if(i = 4, 'inf'::double, i) as "row_number", ['<b>', 'it''s', null][i % 3 + 1] as "group ""by""" from range(30) as t(i)`,
  );
  for (const options of [{ period: 'week' }, { period: 'none' }, { time: undefined }]) {
    const cell = {
      name: 't',
      kind: 'trend',
      input: 'points',
      time: 'period',
      value: 'row_number',
      group: 'group "by"',
      window: 2,
      ...options,
    };
    const { result, notes } = await lab.run(cell);
    await lab.run(cell, { name: 'copy', kind: 'sql', query: result.sql });
    expect(await lab.rows('from copy')).toEqual(await lab.rows('from t'));
    expect(notes.join()).toContain('Left out: 1 row');
  }
});

test('an all-missing column gives a message', async () => {
  await lab.addTable('bare', `select date '2024-01-01' as day, null::double as v, 1 as one`);
  await expect(trend('bare', {})).rejects.toThrow('No row has a value for day and v');
  await expect(trend('bare', { value: 'one', aggregate: 'sd' })).rejects.toThrow('Choose a longer period');
  expect((await trend('bare', { value: 'one', window: 3 })).finding).toContain('too few points');
});
