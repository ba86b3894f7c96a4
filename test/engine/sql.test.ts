import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KEYWORDS } from '../../src/engine/keywords';
import { ident, literal, readableIdent } from '../../src/engine/sql';
import { openLab } from '../support/lab';

const lab = openLab();
const awkward = fc.constantFrom(
  '"',
  "'",
  '\\',
  '--',
  '/*',
  ';',
  '$$',
  ' ',
  '\n',
  '%',
  'ö',
  '🍺',
  'select',
  'a',
  '1',
  '_',
);

test('any text is a value, and nothing more', () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.oneof(awkward, fc.constant('\0')) }), async (text) => {
      expect(await lab.rows(`select ${literal(text)} as value`)).toEqual([{ value: text }]);
    }),
  ));

test('any name is a name, and nothing more', () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: awkward, minLength: 1, maxLength: 4 }), async (name) => {
      expect(await lab.rows(`select ${readableIdent(name)} from (select 7 as ${ident(name)})`)).toEqual([
        { [name]: 7 },
      ]);
    }),
  ));

test('any number arrives as the same double, even after a minus sign', async () => {
  const decimals = fc.tuple(fc.integer(), fc.nat(9)).map(([digits, places]) => digits / 10 ** places);
  const numbers = fc
    .sample(fc.oneof(fc.double({ noNaN: true }), decimals), 600)
    .filter((number) => number !== 0);
  const { values } = await lab.row(
    `select [${numbers.map((number) => `0::double -${literal(number)}`)}] as values`,
  );
  expect(values).toEqual(numbers.map((number) => -number));
});

test('the keywords are those of this DuckDB', async () => {
  const rows = await lab.rows(
    "select keyword_name from duckdb_keywords() where keyword_category <> 'unreserved'",
  );
  expect(KEYWORDS).toEqual(new Set(rows.map((row) => row.keyword_name)));
});
