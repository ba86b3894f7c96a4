import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contentHash } from '../../src/engine/content-hash';
import { inlineSql, readTexts } from '../../src/engine/inline-table';
import { openLab } from '../support/lab';

const { db } = openLab();

test('every plain type comes back from its text exactly', async () => {
  const table = await db.table(`from (values
    (0.1::double + 0.2, 1.1::float, 9007199254740993, 1.230::decimal(4,3), date '2024-02-29', timestamp '2024-01-02 03:04:05.678901',
      timestamptz '2024-01-02 03:04:05+02', time '23:59:01', interval 3 days, true, 'null'),
    ('nan', '-inf', null, null, null, null, null, null, null, null, null)) as t(a, b, c, d, e, f, g, h, i, j, "select")`);
  const copy = await db.table(inlineSql({ columns: table.columns, values: await readTexts(db, table) }));
  expect(copy.columns).toEqual(table.columns);
  expect(copy.rowCount).toBe(2);
  expect(await db.rows(`from ${copy.relation} except from ${table.relation}`)).toEqual([]);
});

test('any text stays text, also in an empty table', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.option(fc.string({ unit: fc.constantFrom(...'a\'"\\\0\n-;]é') }))),
      async (texts) => {
        const table = await db.table(
          inlineSql({ columns: [{ name: `"); --`, type: 'VARCHAR' }], values: [texts] }),
        );
        expect(await readTexts(db, table)).toEqual([texts]);
      },
    ),
    { numRuns: 15, examples: [[[]]] },
  ));

test('a type cannot carry SQL', () => {
  const columns = [{ name: 'a', type: 'TIMESTAMP as a; drop table part; --' }];
  expect(() => inlineSql({ columns, values: [[]] })).toThrow('cannot be carried');
});

test('a content hash follows the values and their places, not the names', async () => {
  const hashOf = async (rows, names = ['a', 'b']) =>
    contentHash(db, await db.table(`from (values ${rows}) as t(${names})`), names);
  const original = await hashOf('(1, 2), (3, 4)');
  expect(await hashOf('(1, 2), (3, 4)', ['x', 'y'])).toBe(original);
  for (const rows of [
    '(1, 2), (3, 5)',
    '(3, 4), (1, 2)',
    '(2, 1), (4, 3)',
    '(1, 4), (3, 2)',
    '(1, 2), (3, null)',
  ])
    expect(await hashOf(rows)).not.toBe(original);
});
