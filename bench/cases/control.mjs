import assert from 'node:assert/strict';
import { breweryCsv, measureCells, withTable } from '../lib/data.mjs';
import { measure, median } from '../lib/measure.mjs';

const RUNS = 3;
const POINTS = 1_000_000;
const CHART = { name: 'chart', kind: 'control', value: 'Brewhouse_Efficiency', order: 'Brew_Date' };

const MONTHLY = `with months as (
    select date_trunc('month', Brew_Date) as month, avg(Brewhouse_Efficiency) as mean from brewery group by 1)
  select month::date as label from months
  qualify abs(mean - avg(mean) over ()) > 3 * stddev(mean) over ()`;

const INDIVIDUALS = `with steps as (
    select Brewhouse_Efficiency as x, abs(x - lag(x) over (order by Brew_Date)) as step from batches)
  select avg(x) as center, avg(step) / 1.128 as sigma from steps`;

async function monthly(app, rows) {
  const peer = await measure(() => app.rows(MONTHLY), { runs: RUNS });
  const runs = [];
  while (runs.length < RUNS)
    runs.push(await measureCells(app, { ...CHART, input: 'brewery', chart: 'period-means' }));
  assert.deepEqual(peer.value, [{ label: '2022-03-01' }]);
  assert.deepEqual(await app.rows('select label from chart_violations'), peer.value);
  return {
    work: `Monthly control chart, ${rows.toLocaleString('en-US')} rows`,
    ms: median(runs.map(({ ms }) => ms)),
    peakBytes: runs.at(-1).peakBytes,
    peer: 'its bare SQL',
    peerMs: peer.ms,
    atMost: 2,
  };
}

async function individuals(app) {
  const query = `select Brew_Date, Brewhouse_Efficiency from brewery where Batch_ID < ${POINTS}`;
  const { ms, peakBytes } = await measureCells(
    app,
    { name: 'batches', kind: 'sql', query },
    { ...CHART, input: 'batches', chart: 'individuals', rules: 'nelson' },
  );
  const peer = await measure(() => app.rows(INDIVIDUALS));
  const [{ points, center, sigma }] = await app.rows('from chart_summary');
  assert.equal(points, POINTS);
  assert(Math.abs(center / peer.value[0].center - 1) < 1e-9);
  // The peer may put rows of the same second in another order.
  assert(Math.abs(sigma / peer.value[0].sigma - 1) < 1e-3);
  const work = 'Individuals chart, 1,000,000 points, eight rules';
  return { work, ms, peakBytes, peer: 'SQL for the centre and sigma alone', peerMs: peer.ms };
}

export default ({ rows, report }) =>
  withTable(breweryCsv(rows, { signal: true }), async (app) => {
    report(await monthly(app, rows));
    report(await individuals(app));
  });
