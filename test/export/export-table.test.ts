import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { readSheet } from 'read-excel-file/universal';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { Scope } from '../../src/engine/scope';
import { exportTable } from '../../src/export/export-table';
import { read } from '../import/read';

const engine = new Engine();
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

test('CSV reads back the same, but for the apostrophe that keeps a formula from running', async () => {
  const { names, rows } = await read(await exportTable(db, table, 'csv', signal));
  expect([names[0], rows.length, rows[1][0]]).toEqual(["'@name", 3000, ' Kölsch, "kalt"\n']);
  expect(rows[0]).toEqual(["'=1+1", -1, 0.1, '9007199254740993', '2024-03-01', '2024-03-01T10:30:00', true]);
});

test('a workbook holds text as text, real dates, and every digit', async () => {
  const rows = await readSheet(await exportTable(db, table, 'xlsx', signal), { trim: false });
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
  await expect(exportTable(db, { ...table, rowCount: 2e6 }, 'xlsx', signal)).rejects.toThrow(
    'limit for a workbook is 1,048,575',
  );
});

test('Parquet opens in DuckDB with the same types and values', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'lauter-test-'));
  writeFileSync(
    `${folder}/t.parquet`,
    Buffer.from(await (await exportTable(db, table, 'parquet', signal)).arrayBuffer()),
  );
  const connection = await (await DuckDBInstance.create()).connect();
  const result = await connection.runAndReadAll(`from '${folder}/t.parquet'`);
  rmSync(folder, { recursive: true });
  expect(result.columnTypes().join()).toBe('VARCHAR,BIGINT,DOUBLE,BIGINT,DATE,TIMESTAMP,BOOLEAN');
  const rows = result.getRowsJson();
  expect(rows[0]).toEqual(['=1+1', '-1', 0.1, '9007199254740993', '2024-03-01', '2024-03-01 10:30:00', true]);
  expect(rows[2999].slice(0, 3)).toEqual([null, '2998', 2999.1]);
});
