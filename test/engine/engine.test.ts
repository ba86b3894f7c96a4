import { expect, test } from 'vitest';
import { BATCH_ROWS } from '../../src/engine/numeric-batches';
import { Pager } from '../../src/engine/pager';
import { Queries } from '../../src/engine/queries';
import { Scope } from '../../src/engine/scope';
import { streamNumbers } from '../../src/engine/stream-numbers';
import { openLab } from '../support/lab';

const lab = openLab();

test.each([
  ['a scan', 'select sum(hash(range)) from range(1000000000000)'],
  ['a cross join', 'select sum(a.range * b.range) from range(1000000) a, range(10000000) b'],
  [
    'one long function call, which ignores a cancel',
    "select levenshtein(repeat('a', 900000), repeat('b', 900000))",
  ],
  ['a stream', 'from range(1000000000000)'],
])('%s can be cancelled, and no result is lost', async (_, sql) => {
  const input = await lab.addTable('batches', 'select range as id, random() as draw from range(3)');
  const labelled = await lab.db.extend(
    input,
    await lab.db.arrays(Uint32Array.of(2, 0), { label: Uint8Array.of(7, 8) }),
  );
  const read = () =>
    lab.rows(`select id, draw, label, (select count(*) from batches) as n from ${labelled.relation}`);
  const before = await read();

  const endless = new Queries(lab.engine, { signal: AbortSignal.timeout(300) }).batches(sql, () => {});
  const queuedBehind = read();
  await expect(endless).rejects.toThrow(/aborted/);
  expect(await queuedBehind).toEqual(before);
});

test('a released scope stays gone after a restart', async () => {
  const scope = new Scope(lab.engine);
  const { relation } = await scope.table('select 1');
  await scope.release();
  lab.engine.stop();
  await expect(lab.rows(`from ${relation}`)).rejects.toThrow(/does not exist/);
});

test('an error in the middle of a stream is thrown, and never looks like its end', async () => {
  const sql = "select if(range < 400000, '1', 'x')::integer from range(500000)";
  await expect(lab.db.batches(sql, () => {})).rejects.toThrow(/^Could not convert string 'x'/);
});

test('the configuration is locked', async () => {
  await expect(lab.rows('set enable_external_access = true')).rejects.toThrow(/locked/);
});

test('worker results join by row id, and leave other rows unlabelled', async () => {
  const input = await lab.db.table("select range * 10 as __row, 'old' as score from range(3)");
  const scores = await lab.db.arrays(Uint32Array.of(20, 0), { score: Float64Array.of(0.5, NaN) });
  expect(await lab.rows(`from ${(await lab.db.extend(input, scores)).relation}`)).toEqual([
    { __row: 0, score_input: 'old', score: null },
    { __row: 10, score_input: 'old', score: null },
    { __row: 20, score_input: 'old', score: 0.5 },
  ]);
});

test('records keep their column types when there are none', async () => {
  const { columns, rowCount } = await lab.db.records({ k: 'integer', day: 'date' }, []);
  expect([rowCount, columns.map(({ type }) => type)]).toEqual([0, ['INTEGER', 'DATE']]);
});

test('numbers stream in full batches, with their row ids and NaN for gaps', async () => {
  const { relation } = await lab.db.table('select nullif(range, 1) * 0.5 as half from range(100000)');
  const batches = [];
  await streamNumbers(
    lab.db,
    { from: relation, values: ['half'], clauses: 'where __row % 4 <> 0' },
    (batch) => void batches.push(batch),
  );
  const ids = Array.from({ length: 100000 }, (_, id) => id).filter((id) => id % 4);
  expect(batches.map(({ rowIds }) => rowIds.length)).toEqual([BATCH_ROWS, 75000 - BATCH_ROWS]);
  expect(batches.flatMap(({ rowIds }) => [...rowIds])).toEqual(ids);
  expect(batches.flatMap(({ columns }) => [...columns[0]])).toEqual(
    ids.map((id) => (id === 1 ? NaN : id / 2)),
  );
});

test.each([
  ['whole', 'true', undefined],
  ['filtered', 'n % 3 > 0', undefined],
  ['sorted', 'n % 3 > 0', { column: 'id', descending: true }],
])('a pager reads any stretch of a %s table', async (_, condition, sort) => {
  const table = await lab.db.view(
    `from (select range as __row, range as n, nullif(range * 7 % 100, 0) as id from range(30000)) where ${condition}`,
  );
  const expected = Array.from({ length: 30000 }, (_, n) => [n, (n * 7) % 100])
    .filter(([n]) => condition === 'true' || n % 3)
    .sort((a, b) => (sort ? b[1] - a[1] : 0))
    .map(([n, id]) => [String(n), id ? String(id) : null]);
  const pager = new Pager(lab.engine, table, sort);
  for (const start of [0, 9950, 15000, table.rowCount - 30]) {
    expect(await pager.read(start, 100)).toEqual(expected.slice(start, start + 100));
  }
  await pager.close();
});
