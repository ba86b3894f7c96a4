import { DuckDBInstance } from '@duckdb/node-api';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSheet } from 'read-excel-file/universal';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Scope } from '../../src/engine/scope';
import { exportTable } from '../../src/export/export-table';
import { read } from '../import/read';
import { newEngine, pool } from '../support/node-host';

const engine = newEngine();
const db = new Scope(engine);
const { signal } = new AbortController();
afterAll(() => engine.stop());

const COLUMNS = {
  step: ['varchar', '-5 °C rest', '=1+1', null],
  version: ['varchar', '1.10', '1.2', '2'],
  code: ['varchar', '007', '012', '100'],
  region: ['varchar', 'NA', 'Europe', null],
  note: ['varchar', ' a\r\nb ', '_x000D_ \x01', '🍺 <&>'],
  n: ['bigint', -1, 999_999_999_999_999, null],
  sg: ['double', 1.048, 0.30000000000000004, 1e-300],
  ok: ['boolean', true, false, null],
  day: ['date', '2024-03-01', '1900-03-01', '1850-06-30'],
  at: ['timestamp', '2024-03-01T10:30:00', '2024-03-31T02:30:00.123456', '1969-12-31T23:59:59.999'],
  id: ['decimal(38, 0)', '9007199254740993', '12', null],
};
const NAMES = Object.keys(COLUMNS);
const TYPES = ['text', 'text', 'text', 'text', 'text', 'integer', 'decimal', 'boolean', 'date', 'timestamp'];
const ROWS = [1, 2, 3].map((row) => Object.values(COLUMNS).map((column) => column[row]));
const withIds = (...ids) => ROWS.map((row, at) => [...row.slice(0, -1), ids[at]]);

let table;
beforeAll(async () => {
  const selects = ROWS.map((row) =>
    row.map(
      (value, at) => `${value === null ? null : `'${value}'`}::${COLUMNS[NAMES[at]][0]} as "${NAMES[at]}"`,
    ),
  );
  table = { ...(await db.table(`select ${selects.join(' union all select ')}`)), name: 'brews' };
});

test('a workbook reads back the same, with long ids as text', async () => {
  const file = await exportTable(db, table, 'xlsx', { pool, signal });
  expect(await read(file)).toMatchObject({
    names: NAMES,
    types: [...TYPES, 'text'],
    rows: ROWS,
    warnings: [],
  });

  const [names, first] = await readSheet(file);
  expect(names).toEqual(NAMES);
  expect(first.toSpliced(4, 1)).toEqual([
    ...['-5 °C rest', '1.10', '007', 'NA', -1, 1.048, true],
    ...[new Date('2024-03-01'), new Date('2024-03-01T10:30Z'), '9007199254740993'],
  ]);
});

test('Parquet reads back the same', async () => {
  const file = await exportTable(db, table, 'parquet', { pool, signal });
  const rows = withIds(9007199254740993n, 12, null);
  expect(await read(file)).toMatchObject({ names: NAMES, types: [...TYPES, 'integer'], rows, notices: [] });

  const folder = mkdtempSync(join(tmpdir(), 'lauter-test-'));
  writeFileSync(`${folder}/t.parquet`, Buffer.from(await file.arrayBuffer()));
  const connection = await (await DuckDBInstance.create()).connect();
  const result = await connection.runAndReadAll(
    `select * replace (n::double as n, replace("at"::varchar, ' ', 'T') as "at") from '${folder}/t.parquet'`,
  );
  rmSync(folder, { recursive: true });
  expect(result.getRowsJson()).toEqual(ROWS);
});

test('in a workbook, what looks like another type keeps its own', async () => {
  const relation = await db.table(`
    select 5::double + range as "2024", timestamp '2024-03-01' as midnight, ['N/A', ' true '][range + 1] as word,
      '2024-03-01' as label, '5' as digit
    from range(2)`);
  const back = await read(await exportTable(db, { ...relation, name: 'looks' }, 'xlsx', { pool, signal }));
  expect(back).toMatchObject({ types: ['decimal', 'timestamp', 'text', 'text', 'text'], warnings: [] });
  expect(back.rows).toEqual([
    [5, '2024-03-01T00:00:00', 'N/A', '2024-03-01', '5'],
    [6, '2024-03-01T00:00:00', ' true ', '2024-03-01', '5'],
  ]);
});
