import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openLab } from '../support/lab';

const lab = openLab();
const SLOW = { timeout: 60_000 };

const above = (log, input, value = 5) => ({
  name: 'alarms',
  kind: 'alerts',
  input,
  log,
  thresholds: [{ column: 'ph', value }],
});
const sql = (query) => ({ name: 'shown', kind: 'sql', query });
const chart = (name, input) => ({
  name,
  kind: 'control',
  input,
  value: 'ph',
  chart: 'individuals',
  limits: [{ center: 4, sigma: 0.2 }],
});
const watching = (log, name) => ({ name: 'alarms', kind: 'alerts', log, charts: [name] });
const live = (stream) => ({ name: 'arrivals', kind: 'live', input: 'tanks', source: 'drop', stream });
const logged = async () => (await lab.rows('select value from alarms')).map(({ value }) => value).reverse();
const addTanks = (...values) =>
  lab.addTable(
    'tanks',
    `select generate_subscripts([${values}], 1) as tank, unnest([${values}])::double as ph`,
  );
const feed = () => lab.runOf('arrivals').outcome.result.feed;
let drops = 0;
const deliver = (text) =>
  feed()
    .drop([new File([text], `${drops++}.csv`)])
    .then(() => lab.scheduler.settled());

test('a chart that is renamed, or whose points move, raises only what is new', SLOW, async () => {
  await addTanks(4, 5.6, 4.1, 5.7);
  await lab.run(chart('acid', 'tanks'), watching('renamed', 'acid'));
  const first = await logged();
  expect(first).toEqual(expect.arrayContaining(['5.6', '5.7']));
  await lab.run(chart('sour', 'tanks'), watching('renamed', 'sour'));
  await addTanks(4, 4, 5.6, 4.1, 5.7);
  await lab.run(chart('sour', 'tanks'), watching('renamed', 'sour'));
  await lab.run(chart('acid', 'tanks'), watching('renamed', 'acid'));
  expect(await logged()).toEqual(first);
  await addTanks(4, 4, 5.6, 4.1, 5.7, 5.8);
  await lab.run(chart('acid', 'tanks'), watching('renamed', 'acid'));
  expect(await logged()).toEqual([...first, '5.8']);
});

test('rows that change position are not logged again, and a new one in an old place is', SLOW, async () => {
  await addTanks(4, 5.6, 4.1, 5.7);
  await lab.run(above('moved', 'tanks'));
  await lab.run(sql('select *, ph * 2 as twice from tanks order by ph desc'), above('moved', 'shown'));
  await lab.run(above('moved', 'tanks'));
  expect(await logged()).toEqual(['5.6', '5.7']);
  await addTanks(4, 5.9, 4.1, 5.7);
  await lab.run(above('moved', 'tanks'));
  expect(await logged()).toEqual(['5.6', '5.7', '5.9']);
});

test('more matches than a rule lists can be sorted too', SLOW, async () => {
  await lab.addTable('tanks', 'select i as tank, 6 + i / 1000 as ph from range(500) as t(i)');
  await lab.run(sql('from tanks'), above('many', 'shown'));
  const { result } = await lab.run(sql('from tanks order by ph desc'), above('many', 'shown'));
  expect(result.total).toBe(500);
});

test('a row of a live summary is logged once while its figures and its place change', SLOW, async () => {
  await addTanks(4.5);
  const summary = sql(
    'select tank, max(ph) as ph, count(*) as n from arrivals group by tank order by ph desc',
  );
  await lab.run(live('summed'), summary, above('summed', 'shown'));
  await deliver('1,5.5\n2,4.5\n');
  await deliver('1,5.6\n2,5.9\n');
  await deliver('1,6.5\n');
  expect(await logged()).toEqual(['5.5', '5.9']);
});

test('the log stays on show while the live table is empty', SLOW, async () => {
  await addTanks(4.5);
  await lab.run(live('emptied'), chart('acid', 'arrivals'), watching('emptied', 'acid'));
  await deliver('1,4.3\n2,4.4\n3,4.7\n');
  await feed().clear();
  await lab.scheduler.settled();
  expect(lab.runOf('acid').status).toBe('blocked');
  expect(await logged()).toEqual(['4.7']);
  expect(lab.runOf('alarms').outcome.warnings).toEqual([
    expect.stringMatching(/Not checked just now.*"acid"/),
  ]);
  await deliver('1,4.3\n2,4.4\n3,4.8\n');
  expect(await logged()).toEqual(['4.7', '4.8']);
  await expect(lab.run(watching('emptied', 'gone'))).rejects.toThrow('"gone"');
});

test('a log of storage version 2 raises nothing again', SLOW, async () => {
  const [stored] = JSON.parse(readFileSync('test/fixtures/storage-2.json', 'utf8')).stores.alertLogs.records;
  const ofChart = { 'acid ph': { keys: ['2|main|1|1'], total: 1, rowCount: 4 } };
  await lab.storage.alertLogs.update('old', () => ({ ...stored, seen: { ...stored.seen, ...ofChart } }));
  await addTanks(4.5);
  await lab.run(live('old'));
  await deliver('3,4.2\n4,5.6\n5,4.4\n6,4.0\n');
  await lab.run(live('old'), chart('sour', 'arrivals'), { ...above('old', 'arrivals'), charts: ['sour'] });
  expect(await lab.rows("select source, place from alarms where rule not like '%range%'")).toEqual([
    { source: 'arrivals', place: 'Row 2' },
  ]);
});
