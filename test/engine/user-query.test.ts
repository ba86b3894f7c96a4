import { expect, test } from 'vitest';
import { runUserQuery } from '../../src/engine/user-query';
import { openLab } from '../support/lab';

const lab = openLab();
await lab.addTable('beer', "from (values ('ale', 5.0), ('ale', 7.0), ('lager', 4.0)) as beer(style, abv)");

async function rowsOf(sql) {
  const { relation } = await runUserQuery(lab.db, sql);
  return lab.rows(`select * exclude (__row) from ${relation} order by __row`);
}

const failureOf = (sql) =>
  runUserQuery(lab.db, sql).then(
    () => expect.unreachable(),
    (error) => error,
  );

test.each([
  ['select abv from beer order by abv desc; -- strongest first', [{ abv: 7 }, { abv: 5 }, { abv: 4 }]],
  ['pivot beer on style using max(abv)', [{ ale: 7, lager: 4 }]],
  ["select ';' as a, 2 as rowid;;", [{ a: ';', rowid: 2 }]],
  ['select column_name from (describe beer)', [{ column_name: 'style' }, { column_name: 'abv' }]],
  ['show tables', [{ name: 'beer' }]],
  ["select current_date > date '2020-01-01' as a", [{ a: true }]],
])('runs %s', async (sql, rows) => expect(await rowsOf(sql)).toEqual(rows));

test.each([
  ["select 'Kölsch 🍺',\n  ▸strength from beer", /"strength" not found/],
  ["select 'Kölsch 🍺' from ▸wine", /wine does not exist/],
  ["select 'Kölsch 🍺' from beer ▸where where", /syntax error/, 'where '.length],
  ['select * from beer where▸', /ends too early/],
  ['select style▸::integer from beer', /Could not convert/],
  ['▸selct 1', /starts with select/],
  ["select ▸'open", /never closed/],
  ['select sum▸(abv from beer', /never closed/],
  ['select 1▸) union (select 2', /never opened/],
  ['select 1▸; drop view beer', /one query/],
  ['▸drop view beer', /can only read/],
  ['▸set enable_external_access = true', /can only read/],
  ["select * from ▸read_csv('beer.csv')", /cannot read files or reach the network/],
])('points at the fault in %s', async (marked, message, shift = 0) => {
  const error = await failureOf(marked.replace('▸', ''));
  expect(error.message).toMatch(message);
  expect(error.position).toBe(marked.indexOf('▸') + shift);
});

test('names the extension that a function needs', async () => {
  expect((await failureOf("select json_valid('1')")).message).toMatch(
    /json_valid needs DuckDB's json extension/,
  );
});

test('random rows are the same on each run', async () => {
  const sql = 'select range, random() as draw from range(1000) using sample 3';
  expect(await rowsOf(sql)).toEqual(await rowsOf(sql));
});

test('a large scan is not copied, and its row ids hold whichever columns are read', async () => {
  await lab.addTable(
    'big',
    `select range as n, ${Array.from({ length: 20 }, (_, i) => `${i} as c${i}`)} from range(250000)`,
  );
  const tableCount = async () => (await lab.row('select count(*) as n from duckdb_tables()')).n;
  const before = await tableCount();
  const { relation, rowCount } = await runUserQuery(lab.db, 'select * from big where n % 2 = 1');
  expect([rowCount, await tableCount()]).toEqual([125000, before]);
  expect(await lab.rows(`select __row, n from ${relation} where n = 200001`)).toEqual([
    { __row: 100000, n: 200001 },
  ]);
});
