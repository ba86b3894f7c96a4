import { expect, test } from 'vitest';
import { enterAlerts, MOST_MATCHES } from '../../src/live/alert-log';
import { EMPTY_LOG } from '../../src/storage/alert-log';
import { openLab } from '../support/lab';

const lab = openLab();
const SLOW = { timeout: 90_000 };

const batchOf = (from, count, shift = 0) =>
  Array.from({ length: count }, (_, at) => {
    const step = ((from + at) * 7) % 20;
    return `${step + 0.5 + shift},${(from + at) % 5},${step >= 10 ? 'good' : 'poor'}\n`;
  }).join('');
const addBrews = () =>
  lab.addTable(
    'brews',
    "select (i * 7 % 20 + 0.5)::double as x, i % 5 as y, if(x > 10, 'good', 'poor') as grade from range(200) as t(i)",
  );
const live = (stream) => ({ name: 'arrivals', kind: 'live', input: 'brews', source: 'drop', stream });
const model = (input) => ({
  name: 'fit',
  kind: 'model',
  input,
  target: 'grade',
  algorithm: 'tree',
  explainRows: 0,
});

let drops = 0;
const drop = (text) => lab.runOf('arrivals').outcome.result.feed.drop([new File([text], `${drops++}.csv`)]);
const deliver = (text) => drop(text).then(() => lab.scheduler.settled());

test('predict scores only new rows, says when they drift, and nothing dims meanwhile', SLOW, async () => {
  await addBrews();
  const cells = [
    model('brews'),
    live('scored'),
    { name: 'scores', kind: 'predict', input: 'arrivals', model: 'fit' },
    { name: 'sorted', kind: 'sql', query: 'from arrivals order by x' },
    { name: 'rescored', kind: 'predict', input: 'sorted', model: 'fit' },
  ];
  await lab.run(...cells);
  const fit = lab.runOf('fit');
  const statuses = new Set();
  const stop = lab.scheduler.state.subscribe(({ runs }) =>
    runs.forEach(({ status }) => statuses.add(status)),
  );
  await deliver(batchOf(0, 40));
  expect(lab.runOf('scores').outcome.result.arrivals.drift.verdict).toBe(
    'The latest 40 rows look like the training data.',
  );
  await deliver(`${batchOf(40, 60, 20)}3.5,1,\n`);
  stop();

  expect([...statuses]).toEqual(['done']);
  expect(lab.runOf('fit')).toBe(fit);
  const { result, warnings } = lab.runOf('scores').outcome;
  expect(result.arrivals.newRows).toBe(61);
  expect(result.arrivals.history.map(({ rows, ours }) => [rows, ours])).toEqual([
    [20, 20],
    [40, 40],
    [60, 50],
    [80, 60],
    [100, 70],
    [101, 70],
  ]);
  expect(warnings).toEqual([
    expect.stringMatching(/have drifted from the training data: x is 2.0 standard deviations higher/),
    expect.stringMatching(/^Equal rows are so common/),
    expect.stringMatching(/^From its training: x alone gives grade away/),
  ]);
  // All of the first 40 are right. The shifted rows are all called good, which half of them are.
  expect(await lab.row('from scores_summary')).toMatchObject({
    rows: 101,
    known_rows: 100,
    score: 0.7,
    has_drifted: true,
  });
  expect(await lab.rows('from rescored order by all')).toEqual(await lab.rows('from scores order by all'));
  expect(await lab.row("select outside from scores_columns where feature = 'x'")).toEqual({ outside: 60 });

  await lab.runOf('arrivals').outcome.result.feed.clear();
  await deliver(batchOf(0, 7));
  expect(await lab.row('from scores_summary')).toMatchObject({ rows: 7, score: 1 });
});

test('rows that come while a cell is still running wait for it', SLOW, async () => {
  await addBrews();
  const query =
    'select count(*) as n, (select sum(hash(i) % 7) from range(20000000) as t(i)) as busy from arrivals';
  await lab.run(live('slow'), { name: 'slow', kind: 'sql', query });
  const counts = new Set();
  const stop = lab.scheduler.state.subscribe(({ runs }) => counts.add(runs.get('slow').tables.rows));
  const { feed } = lab.runOf('arrivals').outcome.result;
  // News comes far faster than the query can finish, and goes on until it has finished twice.
  const flood = setInterval(() => feed.announceRows(), 5);
  await expect.poll(() => counts.size, { timeout: 60_000 }).toBeGreaterThan(2);
  const isCalm = () => Promise.resolve(!lab.runOf('slow').isRefreshing);
  expect(await lab.scheduler.whileStill(undefined, isCalm)).toBe(true);
  clearInterval(flood);
  stop();
  await deliver(batchOf(0, 3));
  expect(await lab.row('select n from slow')).toEqual({ n: 3 });
});

test('a model of a live table learns again only when it is run, even after a reload', SLOW, async () => {
  await addBrews();
  const cells = [live('learned'), model('arrivals')];
  lab.setCells(...cells);
  await lab.scheduler.settled();
  await deliver(batchOf(0, 100));
  expect(lab.runOf('fit').status).toBe('stale');
  const modelAfter = async (action) => {
    await action();
    await lab.scheduler.settled();
    return [lab.runOf('fit').outcome.result.fitted.model.id, lab.runOf('fit').tables.rows.rowCount];
  };
  const first = await modelAfter(() => lab.scheduler.run('fit'));
  expect(first[1]).toBe(100);
  expect(await modelAfter(() => drop(batchOf(100, 50)))).toEqual(first);
  expect(await modelAfter(() => (lab.setCells(), lab.setCells(...cells)))).toEqual(first);
  expect((await modelAfter(() => lab.scheduler.run('fit')))[1]).toBe(150);
});

test('broken rules and crossed thresholds enter the log once', SLOW, async () => {
  await addBrews();
  const thresholds = [{ column: 'y', operator: '>=', value: 9 }];
  const cells = [
    live('alerted'),
    { name: 'chart', kind: 'control', input: 'arrivals', value: 'x', limits: [{ center: 10, sigma: 5 }] },
    { name: 'log', kind: 'alerts', input: 'arrivals', charts: ['chart'], thresholds },
  ];
  await lab.run(...cells);
  await deliver('10,1,good\n12,2,good\n22,2,good\n');
  expect(lab.runOf('log').outcome.finding).toBe('No alerts, from 2 rules.');
  await deliver('26,1,good\n20,9,good\n');
  lab.setCells();
  await lab.run(...cells);
  await deliver('19,1,good\n');
  expect(await lab.rows('select source, place, value from log order by all')).toEqual([
    { source: 'arrivals', place: 'Row 5', value: '9' },
    { source: 'chart', place: 'Point 4', value: '26' },
  ]);
  expect(await lab.row('select ucl from chart_summary')).toEqual({ ucl: 25 });
  await expect(
    lab.run(cells[0], { ...cells[2], charts: [], thresholds: [{ column: 'y', value: 'high' }] }),
  ).rejects.toThrow('"y" holds whole numbers, and "high" is not one.');
});

test('a flood of matches is counted in full, and a tab that lags raises nothing', () => {
  const checkAt = (total) => ({
    id: 'rule',
    series: 'one',
    rowCount: total,
    total,
    keys: 'decide',
    matches: Array.from({ length: total }, (_, at) => ({ key: `${at}` })).slice(-MOST_MATCHES),
  });
  let log = EMPTY_LOG;
  const raisedAt = (total) => {
    const entered = enterAlerts(log, [checkAt(total)], 0);
    log = entered.log;
    return entered.raised.reduce((sum, { count }) => sum + count, 0);
  };
  expect([3, 1000, 1000, 900, 1010, 5000].map(raisedAt)).toEqual([3, 997, 0, 0, 10, 3990]);
});
