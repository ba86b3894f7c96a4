import { DuckDBInstance } from '@duckdb/node-api';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { mountParts } from '../../src/engine/mount';
import { Queries } from '../../src/engine/queries';
import { importFile } from '../support/import-file';
import { newEngine, storage } from '../support/node-host';
import { read } from './read';

const engine = newEngine();
afterAll(() => engine.stop());

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url));

/** Each column's type and first value, once stored. */
async function stored(name) {
  const { parts } = await importFile(new File([sample(name)], name));
  const { relation, columns } = await mountParts(engine, await storage.parts.readAll(parts));
  const [first, second] = await new Queries(engine).rows(`from ${relation}`);
  expect([second.u64_large, second.whole_large, second.f16, second.struct]).toEqual([null, null, null, null]);
  return Object.fromEntries(columns.map(({ name, type }) => [name, [type, first[name]]]));
}

// The values that pyarrow was given.
const SHARED = {
  i8: ['BIGINT', -128],
  u8: ['BIGINT', 255],
  i16: ['BIGINT', -32_768],
  u16: ['BIGINT', 65_535],
  u32: ['BIGINT', 2 ** 32 - 1],
  u64: ['BIGINT', 7],
  u64_large: ['HUGEINT', 2n ** 64n - 1n],
  f16: ['DOUBLE', 1.5],
  whole: ['BIGINT', -12],
  whole_large: ['DECIMAL(38,0)', -12345678901234567891234n],
  d256: ['DOUBLE', 1.25],
  date64: ['DATE', '2024-03-01'],
  ts_zone: ['TIMESTAMP', '2024-03-01T10:00:00.123456'],
  uuid: ['VARCHAR', '00000000-0000-0000-0000-0000000000ff'],
  category: ['VARCHAR', 'Ale'],
};
const STRUCT = { day: '2024-03-01', at: '2024-03-01T10:00:00.123456', abv: 4.8, raw: 'ff', ok: true };

test('every type of a Parquet file from pyarrow keeps its value', async () => {
  expect(await stored('pyarrow-types.parquet')).toMatchObject({
    ...SHARED,
    scaled: ['DOUBLE', 1.048],
    small: ['DOUBLE', -0.3],
    ts_ns: ['TIMESTAMP', '1969-12-31T23:59:59.999999'],
    time_ms: ['VARCHAR', '10:30:00.005'],
    time_ns: ['VARCHAR', '10:30:00.123456'],
    bytes: ['VARCHAR', 'ff00fe'],
    fixed: ['VARCHAR', '01ff'],
    old_text: ['VARCHAR', 'Kölsch'],
    struct: ['VARCHAR', JSON.stringify(STRUCT)],
    days: ['VARCHAR', '[["2024-03-01",null],[],null]'],
    map: ['VARCHAR', '{"2024-03-01":1.5}'],
    halves: ['VARCHAR', '[-2.5]'],
  });
  expect((await read(sample('pyarrow-int96.parquet'))).column('at')).toEqual([
    STRUCT.at,
    '1500-01-01T00:00:00',
  ]);
});

test('so does every type of an Arrow file', async () => {
  expect(await stored('pyarrow-types.arrow')).toMatchObject({
    ...SHARED,
    d32: ['DOUBLE', 1.5],
    d64: ['DOUBLE', 1.5],
    coded_half: ['DOUBLE', 2],
    halves: ['DOUBLE[]', [-2.5]],
    duration: ['INTERVAL', '36:00:00'],
    bytes: ['BLOB', 'ff00fe'],
    struct: [expect.stringContaining('STRUCT'), STRUCT],
    map: ['MAP(DATE, DECIMAL(5,1))', [{ key: '2024-03-01', value: 1.5 }]],
  });
});

test('intervals, enums, maps and lists from DuckDB, and a large value in a late row group', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'lauter-test-'));
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(`copy (
    select if(range < 4999, range::ubigint, 18446744073709551615::ubigint) as id, range::decimal(38, 0) as n,
      interval '14 months 1 day 90 minutes' as age, 'ale'::enum('ale', 'lager') as style, '{"a":1}'::json as doc,
      map {'k': [{'t': time '10:30:00', 'n': range}]} as deep, if(range < 4999, 'text'::blob, '\\xFF'::blob) as raw
    from range(5000)) to '${folder}/t.parquet' (row_group_size 2048)`);
  const table = await read(readFileSync(`${folder}/t.parquet`));
  rmSync(folder, { recursive: true });
  expect(table.types.slice(0, 2)).toEqual(['integer', 'integer']);
  expect([table.rows[1][0], table.rows[1].at(-1)]).toEqual([1, 'text']);
  expect(table.rows[4999]).toEqual([
    2n ** 64n - 1n,
    4999,
    '14 months 1 day 01:30:00',
    'ale',
    '{"a":1}',
    '{"k":[{"t":"10:30:00","n":4999}]}',
    '0xff',
  ]);
});
