import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encodeAs, read } from './read';

const pad = (number) => `${number}`.padStart(2, '0');
const text = fc
  .string({ unit: fc.constantFrom(...'ab ,;|\t"\'\n\r#-1öé'), maxLength: 12 })
  .map((rest) => `x${rest}`);

/** For each type: its values, one that rules out any other reading, and how a locale writes them. */
const TYPES = {
  text: { values: text, telling: 'word', write: (value) => value },
  integer: { values: fc.maxSafeInteger(), telling: 7, write: String },
  decimal: {
    values: fc.double({ noNaN: true, min: -1e9, max: 1e9 }).map((value) => value + 0),
    telling: 0.5,
    write: (value, { mark }) => `${value}`.replace('.', mark),
  },
  boolean: { values: fc.boolean(), telling: true, write: String },
  date: {
    values: fc
      .integer({ min: -20_000, max: 30_000 })
      .map((days) => new Date(days * 864e5).toISOString().slice(0, 10)),
    telling: '2024-03-25',
    write: (value, { dates }) => {
      const [y, m, d] = value.split('-').map(Number);
      return { iso: value, dmy: `${pad(d)}/${pad(m)}/${y}`, mdy: `${m}/${d}/${y}`, dots: `${d}.${m}.${y}` }[
        dates
      ];
    },
  },
};

const tables = fc
  .array(fc.constantFrom(...Object.keys(TYPES)), { minLength: 1, maxLength: 5 })
  .chain((chosen) => {
    const types = ['integer', ...chosen];
    const cells = types.map((type, at) => (at === 0 ? TYPES[type].values : fc.option(TYPES[type].values)));
    const last = types.map((type) => TYPES[type].telling);
    return fc
      .array(fc.tuple(...cells), { maxLength: 40, size: 'max' })
      .map((rows) => ({ types, rows: [...rows, last] }));
  });

const dialects = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  endsLastLine: fc.boolean(),
  quotesAll: fc.boolean(),
  mark: fc.constantFrom('.', ','),
  dates: fc.constantFrom('iso', 'dmy', 'mdy', 'dots'),
  missing: fc.constantFrom('', 'N/A', 'null'),
  title: fc.constantFrom([], ['Cellar log', '']),
  encoding: fc.constantFrom('utf-8', 'utf-8 with a mark', 'utf-16le', 'windows-1252'),
  isPacked: fc.boolean(),
});

function write({ types, rows }, dialect) {
  const { separator, lineEnd, encoding } = dialect;
  const needsQuotes = (field) => dialect.quotesAll || field.includes(separator) || /["\r\n]|\s$/.test(field);
  const line = (fields) =>
    fields.map((field) => (needsQuotes(field) ? `"${field.replaceAll('"', '""')}"` : field)).join(separator);
  const written = rows.map((row) =>
    row.map((value, at) => (value === null ? dialect.missing : TYPES[types[at]].write(value, dialect))),
  );
  const lines = [...dialect.title, ...[types.map((type, at) => `${type}_${at}`), ...written].map(line)];
  const whole = lines.join(lineEnd) + (dialect.endsLastLine ? lineEnd : '');
  const marked = encoding === 'utf-8 with a mark' ? `\ufeff${whole}` : whole;
  const bytes =
    encoding === 'windows-1252'
      ? encodeAs(encoding, whole)
      : Buffer.from(marked, encoding === 'utf-16le' ? 'utf16le' : 'utf8');
  return dialect.isPacked ? gzipSync(bytes) : bytes;
}

test('random tables in random dialects read back the same, wherever the parts are cut', async () => {
  const cuts = fc.record({
    stretchBytes: fc.integer({ min: 16, max: 1500 }),
    readerCount: fc.integer({ min: 1, max: 4 }),
  });
  await fc.assert(
    fc.asyncProperty(tables, dialects, cuts, async (table, dialect, settings) => {
      const got = await read(write(table, dialect), {}, settings);
      expect(got).toMatchObject({ types: table.types, question: undefined, problems: [] });
      expect(got.rows).toEqual(table.rows);
    }),
    { numRuns: 200 },
  );
});

test('even a malformed file gives the same rows, and the same lines in its report, wherever it is cut', async () => {
  const noise = fc.string({ unit: fc.constantFrom(...'a1,,"""\n\n\r '), maxLength: 200, size: 'max' });
  const options = { separator: ',', quoting: 'double', headerRow: 1 };
  await fc.assert(
    fc.asyncProperty(noise, fc.integer({ min: 3, max: 60 }), async (body, stretchBytes) => {
      const { rows, problems, notices, rowCount } = await read(`a,b\n${body}`, options);
      const cut = await read(`a,b\n${body}`, options, { stretchBytes, readerCount: 3 });
      expect([cut.rows, cut.problems, cut.notices, rows.length]).toEqual([rows, problems, notices, rowCount]);
    }),
    { numRuns: 200 },
  );
});

describe('a large file', () => {
  const lines = Array.from({ length: 3000 }, (_, at) => `${at},${at % 7},Pils,2024-01-02`);
  const readWith = (last) =>
    read(['id,n,style,day', ...lines, last].join('\n'), {}, { stretchBytes: 20_000, readerCount: 3 });

  test('is read in one pass if it goes on as it starts, with true line numbers', async () => {
    const table = await readWith('3000,N/A,NA');
    expect(table).toMatchObject({ tookOnePass: true, rowCount: 3001, problems: [{ line: 3002 }] });
    expect(table.rows.at(-1)).toEqual([3000, null, null, null]);
  });

  test.each([
    ['3000,5.6,Pils,2024-01-02', [3000, 5.6, 'Pils', '2024-01-02']],
    ['3000,lots,Pils,2024-01-02', [3000, 'lots', 'Pils', '2024-01-02']],
    ['007,1,Pils,2024-01-02', ['007', 1, 'Pils', '2024-01-02']],
    ['3000,1,Pils,2024-01-02 10:30:00', [3000, 1, 'Pils', '2024-01-02T10:30:00']],
    ['Total,8994,,', [2999, 3, 'Pils', '2024-01-02']],
  ])('is read again if its last row is %s', async (line, row) => {
    const table = await readWith(line);
    expect([table.tookOnePass, table.rows.at(-1), table.rows.length]).toEqual([false, row, table.rowCount]);
  });
});
