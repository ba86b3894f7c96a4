import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openPrepareLab, where } from './support';

const lab = openPrepareLab();

async function onValues(values, type, ...steps) {
  await lab.addTable('t', `select unnest([${values.map((value) => `'${value}'`)}])::${type} as x`);
  const outcome = await lab.prepare('t', ...steps);
  return { ...outcome, x: outcome.column('x') };
}

describe('NaN is a gap', () => {
  const VALUES = [1, 'nan', 3, 2];
  test.each([
    [where({ column: 'x', test: 'above', value: 2 }), [3]],
    [where({ column: 'x', test: 'missing' }), [null]],
    [{ step: 'dropGaps' }, [1, 3, 2]],
    [{ step: 'fill', columns: ['x'], with: 'mean' }, [1, 2, 3, 2]],
    [{ step: 'sort', by: [{ column: 'x', descending: true }] }, [3, 2, 1, null]],
    [{ step: 'outliers', columns: ['x'], action: 'cap' }, [1, null, 3, 2]],
    [{ step: 'rowMean', columns: ['x'], as: 'x' }, [1, null, 3, 2]],
  ])('in %j, whether it came with the table or from a step', async (step, expected) => {
    expect((await onValues(VALUES, 'double', step)).x).toEqual(expected);
    expect((await onValues(VALUES, 'varchar', { step: 'retype', columns: ['x'] }, step)).x).toEqual(expected);
  });

  test('from a formula, while an infinity stays above every number', async () => {
    const formula = { step: 'formula', formula: 'x * 0 + x', as: 'x' };
    const above = where({ column: 'x', test: 'above', value: 2 });
    expect((await onValues([3, 'inf'], 'double', above)).x).toEqual([3, Infinity]);
    const { x, notes } = await onValues([3, 'inf'], 'double', formula, above);
    expect([x, notes]).toEqual([[3], 'x is missing in 1 row.']);
  });
});

describe('round', () => {
  const round = (decimals, direction) => ({ step: 'round', columns: ['x'], decimals, direction });

  test.each(['double', 'float', 'decimal(9,3)'])('takes halves of a %s away from zero', async (type) => {
    const { x } = await onValues([1.005, 1.255, -1.005, 2.675, 1.004, -0.001], type, round(2));
    expect(x).toEqual([1.01, 1.26, -1.01, 2.68, 1, 0]);
  });

  test.each([
    [[2.5, -2.5, 0.5], 'double', round(0), [3, -3, 1]],
    [[1e308, -1.5e300, 1e-300], 'double', round(15), [1e308, -1.5e300, 0]],
    [[1e308, 2.5], 'double', round(0), [1e308, 3]],
    [[1250, -1250, 49], 'double', round(-2), [1300, -1300, 0]],
    [[0.30000000000000004, 1e-12], 'double', round(1, 'up'), [0.3, 0.1]],
    [[125, -125], 'tinyint', round(-1), [130, -130]],
    [['9007199254740993', -1], 'bigint', round(-1, 'down'), [9007199254740990, -10]],
    [[1.21, -1.29], 'decimal(4,2)', round(1, 'up'), [1.3, -1.2]],
  ])('%j as %s by %j', async (values, type, step, expected) => {
    expect((await onValues(values, type, step)).x).toEqual(expected);
  });

  test('agrees with decimal arithmetic on numbers of up to 15 digits', async () => {
    const digits = fc.oneof(
      fc.integer({ min: -99_999, max: 99_999 }),
      fc.integer({ min: -1e14 + 1, max: 1e14 - 1 }),
    );
    const cases = fc
      .sample(fc.tuple(digits, fc.constantFrom(0, 4, 5, 5, 9), fc.integer({ min: -6, max: 15 })), {
        numRuns: 1500,
        seed: 1,
      })
      .map(([kept, last, decimals]) => ({ kept, last, decimals, text: `${kept}.${last}e${-decimals}` }));
    const rows = await lab.rows(
      `select [round_nearest(x, d), round_down(x, d), round_up(x, d)] as found
       from (select unnest([${cases.map(({ text }) => `'${text}'`)}])::double as x, unnest([${cases.map(({ decimals }) => decimals)}]) as d)`,
    );
    const expected = cases.map(({ kept, last, decimals }) => {
      const away = kept + (last === 0 ? 0 : kept < 0 ? -1 : 1);
      const wholes = [last >= 5 ? away : kept, Math.min(kept, away), Math.max(kept, away)];
      return wholes.map((whole) => Number(`${whole}e${-decimals}`));
    });
    expect(rows.map(({ found }) => found)).toEqual(expected);
  });
});

describe('change type', () => {
  const retype = (type, dateOrder) => ({ step: 'retype', columns: ['x'], type, dateOrder });

  test.each(['double', 'float', 'decimal(4,2)', 'varchar'])(
    'rounds halves of a %s away from zero',
    async (type) => {
      const { x, warnings } = await onValues([2.5, -2.5, 0.5, 3, '5e-2'], type, retype('integer'));
      expect(x).toEqual([3, -3, 1, 3, 0]);
      expect(warnings).toContain('4 values of x had decimals');
    },
  );

  test.each([
    [
      'ymd',
      [
        '2024-04-03 10:00:00+02:00',
        '2024-04-03T13:30+0530',
        '2024-04-02 23:30:00 -08:30',
        '2024-04-03T08:00:00Z',
        '2024-04-03 08:00',
      ],
    ],
    ['dmy', ['03.04.2024 10:00 +02', '03-04-2024 03:00:00-05:00', '3/4/24 08:00 UTC']],
    ['mdy', ['04/03/2024 1:00 PM GMT+5']],
  ])('turns a time with an offset, written %s, into UTC', async (order, values) => {
    const { x, warnings } = await onValues(values, 'varchar', retype('timestamp', order));
    expect([x, warnings]).toEqual([values.map(() => '2024-04-03T08:00:00'), '']);
  });

  test.each([
    ['1700000000.123', 'double', 'seconds'],
    ['1700000000123', 'bigint', 'milliseconds'],
    ['1700000000123000', 'varchar', 'microseconds'],
    ['1700000000123000999', 'bigint', 'nanoseconds'],
  ])('reads %s as Unix time', async (value, type, unit) => {
    const { x, notes, warnings } = await onValues([value], type, retype('timestamp', 'unix'));
    expect([x, notes, warnings]).toEqual([
      ['2023-11-14T22:13:20.123'],
      `x was read as ${unit} since 1970.`,
      '',
    ]);
  });

  test.each([
    [[1700000000, 1700000001, 1700000000000], 'unix', '“1700000000000” in the year 55840'],
    [[20240403], 'unix', '“20240403” in the year 1970'],
    [['24-04-03'], 'ymd', '“24-04-03” in the year 24'],
  ])('doubts the years of %j', async (values, order, words) => {
    expect((await onValues(values, 'varchar', retype('date', order))).warnings).toContain(words);
  });
});

test.each([
  ['tinyint', 100, 'x + x', 200],
  ['utinyint', 1, 'x - (x + x)', -1],
  ['ubigint', 1, 'x - (x + x)', -1],
  ['integer', 100_000, '"X" * x', 1e10],
  ['integer', 2, "date '2024-01-01' + x", '2024-01-03'],
])('a %s of %i has room for %s, in a formula and in SQL', async (type, value, formula, expected) => {
  expect((await onValues([value], type, { step: 'formula', formula, as: 'x' })).x).toEqual([expected]);
  await lab.run({ name: 'q', kind: 'sql', query: `with u as (from t) select ${formula} as y from u;` });
  expect(await lab.row('from q')).toEqual({ y: expected });
});

test('the clock works with dates and timestamps, in a formula and in SQL', async () => {
  const before = Date.now();
  const formula = `x < now() - interval 1 day and date_diff('day', x, current_timestamp) > 365`;
  expect((await onValues(['2020-01-01'], 'date', { step: 'formula', formula, as: 'x' })).x).toEqual([true]);
  await lab.run({
    name: 'q',
    kind: 'sql',
    query: `select epoch_ms(now()) as ms, epoch_ms(localtimestamp) as local, [
      now()::date = today(), current_date = date_trunc('day', current_timestamp), current_time = now()::time,
      strftime(now(), '%Y')::integer = year(transaction_timestamp()), now() - x::timestamp > interval 1 year,
      year(to_timestamp(1700000000)) = 2023, localtime is not null, age(now(), x) > interval 1 year] as checks from t`,
  });
  const { ms, local, checks } = await lab.row('from q');
  expect(checks).toEqual(Array(8).fill(true));
  expect(ms >= before && ms <= Date.now()).toBe(true);
  expect(ms - local).toBe(new Date().getTimezoneOffset() * 60_000 + 0);
});
