import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arraySplitter } from '../../src/import/formats/json-items';
import { workbookOf, zipOf } from './files';
import { read, readAll } from './read';

const CSV = 'beer,abv\nKölsch,4.8\nStout,5.125\n';
const TABLE = {
  names: ['beer', 'abv'],
  rows: [
    ['Kölsch', 4.8],
    ['Stout', 5.125],
  ],
};
const named = (name, content) => readAll(content, {}, { name });

describe('archives', () => {
  test('gzip is known by its bytes, and named without its extensions', async () => {
    expect(await named('March.v2.csv.gz', gzipSync(CSV))).toMatchObject([{ ...TABLE, stem: 'March.v2' }]);
    expect(await named('wrong.csv', gzipSync(CSV))).toMatchObject([TABLE]);
  });

  test('each table in a zip is read, and the rest is accounted for', async () => {
    const litter = { '__MACOSX/._a.csv': '\0\0', 'README.txt': 'Hello', 'logo.png': 'x', 'blank.csv': '' };
    const tables = await named(
      'all.zip',
      await zipOf({ 'data/a.csv': CSV, 'b.csv.gz': gzipSync(CSV), ...litter }),
    );
    expect(tables).toMatchObject([
      { ...TABLE, stem: 'a' },
      { ...TABLE, stem: 'b' },
    ]);
    expect(tables[0].warnings).toEqual([
      expect.stringContaining('logo.png'),
      expect.stringMatching(/blank.csv.*empty/),
    ]);
  });

  test('a damaged one is refused, never read in part', async () => {
    const long = CSV + Array.from({ length: 3000 }, (_, at) => `b${at},${at}\n`).join('');
    await expect(read(gzipSync(long).subarray(0, -200))).rejects.toThrow('damaged or cut short');
    const stored = Buffer.from(await (await zipOf({ 'a.csv': long }, { level: 0 })).arrayBuffer());
    await expect(read(stored.subarray(0, -40))).rejects.toThrow('damaged or cut short');
    stored[stored.indexOf('b2999')] ^= 1;
    await expect(read(stored)).rejects.toThrow('damaged or cut short');
  });

  test('one with a password, or past the limit, is refused by what it declares', async () => {
    await expect(read(await zipOf({ 'a.csv': CSV }, { password: 'x' }))).rejects.toThrow('has a password');
    const workbook = Buffer.from(await (await workbookOf({ A: [['a']] })).arrayBuffer());
    workbook.writeUInt32LE(4.1e9, workbook.lastIndexOf('PK\x01\x02') + 24);
    await expect(read(workbook)).rejects.toThrow('the workbook is over the limit of 4 GB');
  });
});

test('a workbook gives each filled sheet, with real dates, by the same rules as text', async () => {
  const log = [
    ['Cellar log'],
    [],
    ['when', 'day', 'sg', 'code', 'typed'],
    [{ serial: 45352.3541666667 }, { serial: 45352 }, 1.052, '007', '5,2'],
    [{ serial: 45353 }, { serial: 45353 }, 1.011, 'two\nlines', 'N/A'],
    [null, null, null, null, null, 'stray'],
    [{ serial: 45354 }, { serial: 45354 }, 1.009, 'x', '4,8'],
  ];
  const tables = await named(
    'Book.xlsx',
    await workbookOf({ Log: log, Empty: [], Beers: [TABLE.names, ...TABLE.rows] }),
  );
  expect(tables).toMatchObject([
    { stem: 'Book Log', detected: { headerRow: 3 } },
    { stem: 'Book Beers', ...TABLE },
  ]);
  expect(tables[0].rows.slice(0, 3)).toEqual([
    ['2024-03-01T08:30:00', '2024-03-01', 1.052, '007', 5.2, null],
    ['2024-03-02T00:00:00', '2024-03-02', 1.011, 'two\nlines', null, null],
    [null, null, null, null, null, 'stray'],
  ]);
});

test('the failed formulas of a workbook are missing, and counted', async () => {
  const rows = [
    ['beer', 'abv'],
    ['Ale t="e"', 4.5],
    ['Bock', { error: '#DIV/0!' }],
    ['Sour', { error: '#N/A' }],
  ];
  const [table] = await named('Book.xlsx', await workbookOf({ Beers: rows }));
  expect(table.rows.map(([, abv]) => abv)).toEqual([4.5, null, null]);
  expect(JSON.stringify(table.notices)).toContain('has 2 cells with an error');
});

describe('JSON', () => {
  const records = TABLE.rows.map(([beer, abv]) => ({ beer, abv }));

  test.each([
    ['an array', JSON.stringify(records, null, 2)],
    ['lines', records.map((record) => JSON.stringify(record)).join('\r\n')],
    ['a wrapped array', JSON.stringify({ count: 2, data: records })],
    ['rows as arrays', JSON.stringify([TABLE.names, ...TABLE.rows])],
    ['columns', '{"beer": {"0": "Kölsch", "1": "Stout"}, "abv": [4.8, 5.125]}'],
    ['UTF-16', Buffer.from(`\ufeff${JSON.stringify(records)}`, 'utf16le')],
  ])('as %s', async (_, content) => {
    expect(await named('beers.json', content)).toMatchObject([{ ...TABLE, warnings: [] }]);
  });

  test('keeps late keys, nested values and every digit, and lists a broken line', async () => {
    const lines = [
      '{"id": 12345678901234567891, "hop": {"name": "Saaz"}}',
      '{"id": oops}',
      '{"id": 2, "tags": ["a", 1]}',
    ];
    const table = await read(lines.join('\n'));
    expect(table).toMatchObject({
      names: ['id', 'hop.name', 'tags'],
      problems: [{ line: 2, text: lines[1] }],
    });
    expect(table.rows).toEqual([
      ['12345678901234567891', 'Saaz', null],
      ['2', null, '["a",1]'],
    ]);
  });

  test.each([
    ['objects', '{"a":', '}'],
    ['lists', '[', ']'],
  ])('deeply nested %s are read up to the limit, and then refused plainly', async (_, open, close) => {
    const nested = (depth) => `{"n":1,"x":${open.repeat(depth)}1${close.repeat(depth)}}`;
    expect((await read(nested(150))).rowCount).toBe(1);
    for (const text of [nested(1e5), `[${nested(1e5)}]`, `{"n":1}\n${nested(1e5)}`])
      await expect(read(text)).rejects.toThrow('nested more than 200 levels deep');
  });

  test('an array that is cut short is refused', async () => {
    await expect(read('[{"a": 1},\n{"a"')).rejects.toThrow('ends in the middle, on line 2');
  });

  test('an array splits into the same items wherever its chunks end', () => {
    fc.assert(
      fc.property(fc.array(fc.jsonValue()), fc.integer({ min: 1, max: 20 }), (values, size) => {
        const splitter = arraySplitter();
        const items = JSON.stringify(values, null, 1)
          .match(new RegExp(`[^]{1,${size}}`, 'g'))
          .flatMap((chunk) => splitter.push(chunk));
        expect(JSON.stringify([...items, ...splitter.end()].map(({ text }) => JSON.parse(text)))).toBe(
          JSON.stringify(values),
        );
      }),
    );
  });
});

test('Parquet from DuckDB keeps its values, across row groups and parts', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'lauter-test-'));
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(`copy (
    select range::int as n, if(range % 2 = 1, 'Kölsch', null) as style, 9007199254740993 as id, 1.1::float as single, 1.234 as exact,
      12345678901234567891::decimal(38, 0) as code, date '1969-12-31' as day, timestamp '2024-03-01 10:00:00.123456' as at,
      time '10:30:00' as clock, range % 2 = 1 as odd, [1, 2] as list, {'a': 'x'} as nested
    from range(5000)) to '${folder}/t.parquet' (row_group_size 2048, compression zstd)`);
  const bytes = readFileSync(`${folder}/t.parquet`);
  rmSync(folder, { recursive: true });
  const table = await read(bytes, {}, { stretchBytes: 100, readerCount: 2 });
  expect(table.column('n')).toEqual(Array.from({ length: 5000 }, (_, n) => n));
  expect(table.rows[4998].slice(0, 2)).toEqual([4998, null]);
  expect(table.rows[4999]).toEqual([
    4999,
    'Kölsch',
    9007199254740993n,
    1.1,
    1.234,
    12345678901234567891n,
    '1969-12-31',
    '2024-03-01T10:00:00.123456',
    '10:30:00',
    true,
    '[1,2]',
    '{"a":"x"}',
  ]);
  await expect(read(bytes.subarray(0, -100))).rejects.toThrow('The Parquet file cannot be read');
});

test.each([
  ['', 'It is empty'],
  ['\n \n', 'It is empty'],
  ['%PDF-1.7', 'It is a PDF'],
  ['<!DOCTYPE html><html>', 'web page'],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1), 'old Excel file'],
  [Uint8Array.from({ length: 999 }, (_, at) => (at * 37 + 1) % 251), 'It is not text'],
])('%#: what is not a table is refused with the reason', async (content, reason) => {
  await expect(read(content)).rejects.toThrow(reason);
});
