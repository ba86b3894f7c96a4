import { expect, test } from 'vitest';
import { toJson } from '../../src/engine/values';
import { openLab } from '../support/lab';

const lab = openLab();

test.each([
  ['1.234::decimal(4,3)', 1.234],
  ['-0.05::decimal(30,10)', -0.05],
  ['(select sum(range) from range(5))', 10],
  ['9007199254740991', 9007199254740991],
  ['9007199254740993', 9007199254740993n],
  ['-170141183460469231731687303715884105727::hugeint', -170141183460469231731687303715884105727n],
  ['18446744073709551615::ubigint', 18446744073709551615n],
  ['1.1::float', 1.1],
  ["date '1516-04-23'", '1516-04-23'],
  ["date 'infinity'", 'infinity'],
  ["timestamp '2024-02-29 23:59:59'", '2024-02-29T23:59:59'],
  ["timestamp '1960-01-01 01:02:03.000456'", '1960-01-01T01:02:03.000456'],
  ["'2024-01-01 10:00:00.5'::timestamp_ms", '2024-01-01T10:00:00.500'],
  ["'2024-01-01 10:00:00+02'::timestamptz", '2024-01-01T08:00:00Z'],
  ["time '07:30:00'", '07:30:00'],
  ["interval '1 month 3 days 2 hours'", '1 month 3 days 02:00:00'],
  ["-interval '90 minutes'", '-01:30:00'],
  ['[[1.50], [], null, [2.25, null]]', [[1.5], [], null, [2.25, null]]],
  ["[{brewed: date '2020-01-01', litres: 5::bigint}]", [{ brewed: '2020-01-01', litres: 5 }]],
  ["'Kölsch 🍺'", 'Kölsch 🍺'],
  ['null::date', null],
])('%s reaches JavaScript as its value', async (sql, expected) => {
  // On the third row, where a wrong offset into a buffer would show.
  const rows = await lab.rows(`select if(range = 2, ${sql}, null) as value from range(3)`);
  expect(rows).toEqual([{ value: null }, { value: null }, { value: expected }]);
});

test('an ENUM keeps its values', async () => {
  const { relation } = await lab.db.table("select 'ale'::enum('lager', 'ale') as style");
  expect(await lab.rows(`select style from ${relation}`)).toEqual([{ style: 'ale' }]);
});

test('JSON keeps every digit of a long id', () => {
  expect(toJson([{ id: 9007199254740993n, 'a"b': NaN, list: ['x'] }])).toBe(
    '[{"id":9007199254740993,"a\\"b":null,"list":["x"]}]',
  );
});
