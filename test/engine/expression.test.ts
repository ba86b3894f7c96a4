import fc from 'fast-check';
import { expect, test } from 'vitest';
import { singleExpression } from '../../src/engine/expression';
import { openLab } from '../support/lab';

test.each([
  'a * (b - 1)',
  'count(*) over ()',
  'extract(year from d) || \';)\' || "select"',
  'a is distinct from b',
  "[a, b][1] + {'x': 1}.x",
  'a /* ) */ + $$)$$',
])('accepts %s', (text) => expect(singleExpression(` ${text} -- why`)).toBe(`(${text})`));

test.each([
  ['1) as a, (2', 'never opened'],
  ['(1', 'never closed'],
  ['[1)', 'never opened'],
  ["'a", 'quotation mark'],
  ["e'a\\'", 'quotation mark'],
  ['$$a', 'quotation mark'],
  ['1; drop view beers', 'semicolon'],
  ['0,5', 'one value'],
  ['(select max(x) from other)', 'query'],
  ['from other', 'query'],
  ['x in (from other)', 'query'],
  ['(select\u00a0x\u00a0from\u00a0other)', 'invisible'],
  ["columns('.*')", 'one value'],
  ['"unnest"([1, 2])', 'one value'],
  ['*', 'one value'],
  ['#1', 'one value'],
  ['"__row" + 1', 'reserved'],
  ['-- nothing', 'Write a formula'],
])('refuses %s', (text, message) => expect(() => singleExpression(text)).toThrow(message));

const lab = openLab();

test('whatever it accepts gives DuckDB one column of one row, or an error', async () => {
  const pieces = [
    '1',
    '1',
    '(',
    ')',
    '+',
    ',',
    "'",
    '"',
    '--',
    '\n',
    '/*',
    '*/',
    '$$',
    ' as a',
    "e'",
    '\\',
    ' from range(2)',
    ' union all ',
    ';',
  ];
  const texts = fc.sample(fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 7 }), {
    seed: 1,
    numRuns: 1500,
  });
  let ran = 0;
  for (const text of new Set(texts.map((parts) => parts.join('')))) {
    const rows = await Promise.resolve()
      .then(() => lab.rows(`select ${singleExpression(text)} as result, 7 as after`))
      .catch(() => undefined);
    if (!rows) continue;
    ran++;
    expect(rows, text).toEqual([{ result: expect.anything(), after: 7 }]);
  }
  expect(ran).toBeGreaterThan(10);
});
