import { DuckDBInstance } from '@duckdb/node-api';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSheet } from 'read-excel-file/universal';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Scope } from '../../src/engine/scope';
import { literal } from '../../src/engine/sql';
import { exportTable } from '../../src/export/export-table';
import { read } from '../import/read';
import { newEngine, pool } from '../support/node-host';

const engine = newEngine();
const db = new Scope(engine);
const { signal } = new AbortController();
let table;

beforeAll(async () => {
  const relation = await db.table(`
    select if(range = 0, '=1+1', if(range = 1, ' Kölsch, "kalt"' || chr(10), null)) as "@name", range - 1 as n, 0.1::double + range as x,
      9007199254740993::hugeint as id, date '2024-03-01' as day, timestamp '2024-03-01 10:30:00' as at, range = 0 as first
    from range(3000)`);
  table = { ...relation, name: 'beers' };
});
afterAll(() => engine.stop());

/** Native DuckDB, whose readers share nothing with ours. */
async function readWithDuckDb(blob, queryOf) {
  const folder = mkdtempSync(join(tmpdir(), 'lauter-test-'));
  writeFileSync(`${folder}/export`, Buffer.from(await blob.arrayBuffer()));
  const connection = await (await DuckDBInstance.create()).connect();
  const result = await connection.runAndReadAll(queryOf(`${folder}/export`));
  rmSync(folder, { recursive: true });
  return result;
}

test('CSV reads back the same', async () => {
  const { names, rows } = await read(await exportTable(db, table, 'csv', { pool, signal }));
  expect([names[0], rows.length, rows[1][0]]).toEqual(['@name', 3000, ' Kölsch, "kalt"\n']);
  expect(rows[0]).toEqual(['=1+1', -1, 0.1, '9007199254740993', '2024-03-01', '2024-03-01T10:30:00', true]);
});

const TEXTS = {
  step: ['-5 °C rest', '-', "'=quoted", '+SUM(A1)'],
  code: ['1.10', '1.1', '2', '3.50'],
  land: ['NA', 'N/A', 'null', null],
  flag: ['true', 'false', 'true', 'false'],
  day: ['03/04/2024', '05/06/2024', '07/08/2024', '01/02/2024'],
  list: ['1,5', '2,5', '3,5', '4,5'],
};

async function textTable(names) {
  const lists = names.map(
    (name) => `unnest([${TEXTS[name].map((text) => (text === null ? 'null' : literal(text)))}]) as ${name}`,
  );
  return { ...(await db.table(`select ${lists}`)), name: 'texts' };
}

test.each([
  ['csv', Object.keys(TEXTS)],
  ['csv', ['code']],
])('text that looks like something else reads back from %s as text: %j', async (format, names) => {
  const got = await read(await exportTable(db, await textTable(names), format, { pool, signal }));
  expect(got).toMatchObject({ names, question: undefined, warnings: [] });
  expect(names.map(got.column)).toEqual(names.map((name) => TEXTS[name]));
});

test('another reader finds the text of a CSV unchanged, but for a guard before what could run', async () => {
  const blob = await exportTable(db, await textTable(['step', 'code']), 'csv', { pool, signal });
  const result = await readWithDuckDb(
    blob,
    (path) => `from read_csv('${path}', header = true, all_varchar = true)`,
  );
  expect(result.getColumns()).toEqual([['-5 °C rest', '-', "''=quoted", "'+SUM(A1)"], TEXTS.code]);
});

test('a workbook holds text as text, real dates, and every digit', async () => {
  const rows = await readSheet(await exportTable(db, table, 'xlsx', { pool, signal }), { trim: false });
  expect([rows.length, rows[0][0], rows[2][0]]).toEqual([3001, '@name', ' Kölsch, "kalt"\n']);
  expect(rows[1]).toEqual([
    '=1+1',
    -1,
    0.1,
    '9007199254740993',
    new Date('2024-03-01'),
    new Date('2024-03-01T10:30Z'),
    true,
  ]);
  await expect(exportTable(db, { ...table, rowCount: 2e6 }, 'xlsx', { pool, signal })).rejects.toThrow(
    'limit for a workbook is 1,048,575',
  );
});

test('Parquet opens in DuckDB with the same types and values', async () => {
  const blob = await exportTable(db, table, 'parquet', { pool, signal });
  const result = await readWithDuckDb(blob, (path) => `from read_parquet('${path}')`);
  expect(result.columnTypes().join()).toBe('VARCHAR,BIGINT,DOUBLE,BIGINT,DATE,TIMESTAMP,BOOLEAN');
  const rows = result.getRowsJson();
  expect(rows[0]).toEqual(['=1+1', '-1', 0.1, '9007199254740993', '2024-03-01', '2024-03-01 10:30:00', true]);
  expect(rows[2999].slice(0, 3)).toEqual([null, '2998', 2999.1]);
});
