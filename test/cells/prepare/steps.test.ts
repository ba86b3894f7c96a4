import { DuckDBInstance } from '@duckdb/node-api';
import { beforeAll, describe, expect, test } from 'vitest';
import { MACROS } from '../../../src/runtime/engine';
import { BEERS, openPrepareLab, where } from './support';

const lab = openPrepareLab();
beforeAll(() => lab.addTable('beers', BEERS));

const onBeers = (...steps) => lab.prepare('beers', ...steps);
const onValues = async (values, ...steps) => {
  await lab.addTable('given', `select unnest(${values}) as x`);
  return lab.prepare('given', ...steps);
};
const namesOf = ({ rows }) => Object.keys(rows[0]);

describe('rows', () => {
  test('sorts with gaps last and ties in order, and keeps the first few', async () => {
    expect((await onBeers({ step: 'sort', by: [{ column: 'abv', descending: true }] })).column('id')).toEqual(
      [4, 1, 3, 6, 2, 5],
    );
    expect((await onBeers({ step: 'sort', by: [{ column: 'style' }], limit: 2 })).column('id')).toEqual([
      1, 2,
    ]);
  });

  test('a sort decides which duplicate stays', async () => {
    const { column } = await onBeers(
      { step: 'sort', by: [{ column: 'ibu', descending: true }] },
      { step: 'distinct', columns: ['style'] },
    );
    expect(column('id')).toEqual([5, 4, 6, 3]);
  });

  test('a sample has the size asked for, spreads evenly, and depends on its seed alone', async () => {
    const draw = async (options) => (await lab.prepare('many', { step: 'sample', ...options })).column('x');
    await lab.addTable('many', 'select range::integer as x from range(2000)');
    const drawn = await draw({ size: 10, unit: 'percent' });
    expect(new Set(drawn).size).toBe(200);
    // The mean of 200 of these has a standard error of 39.
    expect(Math.abs(drawn.reduce((sum, x) => sum + x) / 200 - 999.5)).toBeLessThan(120);
    expect(await draw({ size: 200 })).toEqual(drawn);
    expect((await draw({ size: 200, seed: 43 })).filter((x) => drawn.includes(x)).length).toBeLessThan(40);
  });

  test('drops rows with gaps', async () => {
    expect((await onBeers({ step: 'dropGaps' })).column('id')).toEqual([1]);
    expect((await onBeers({ step: 'dropGaps', columns: ['abv', 'ibu'], match: 'all' })).rows).toHaveLength(6);
  });

  test.each([
    [{}, [1, 2, 3, 4, null]],
    [{ action: 'blank' }, [1, 2, 3, 4, null, null]],
    [{ action: 'cap' }, [1, 2, 3, 4, 7, null]],
    [{ method: 'sd', amount: 1 }, [1, 2, 3, 4, null]],
    [{ method: 'percent', amount: 25 }, [2, 3, 4, null]],
  ])('trims outliers: %j', async (options, left) => {
    const { column } = await onValues('[1, 2, 3, 4, 100, null]', {
      step: 'outliers',
      columns: ['x'],
      ...options,
    });
    expect(column('x')).toEqual(left);
  });
});

describe('columns', () => {
  test('chooses, removes and renames', async () => {
    const steps = [
      { step: 'choose', columns: ['brewed'], action: 'remove' },
      { step: 'choose', columns: ['abv', 'ibu', 'id'] },
      {
        step: 'rename',
        names: [
          { column: 'abv', as: 'ibu' },
          { column: 'ibu', as: 'abv' },
        ],
      },
    ];
    expect(Object.entries((await onBeers(...steps)).rows[0])).toEqual([
      ['ibu', 6.2],
      ['abv', 60],
      ['id', 1],
    ]);
  });

  test('tidies names, and keeps them apart', async () => {
    await lab.addTable(
      'untidy',
      'select 1 as "BoilSize (L)", 2 as pH, 3 as "a b", 4 as a_b, 5 as "ABV %", 6 as "?", 7 as BeerID',
    );
    expect(namesOf(await lab.prepare('untidy', { step: 'tidyNames' }))).toEqual([
      'boil_size_l',
      'ph',
      'a_b_2',
      'a_b',
      'abv_percent',
      'unnamed',
      'beer_id',
    ]);
  });

  test.each([
    [`['1.5', 'n/a']`, {}, [1.5, null], '1 value of x could not be read and became missing, such as “n/a”'],
    [`['1.234,5', '0,435']`, { decimalComma: true }, [1234.5, 0.435], ''],
    ['[5.6, 3]', { type: 'integer' }, [6, 3], '1 value of x had decimals'],
    [`['03.04.2024', '3/4/24 10:30']`, { type: 'date', dateOrder: 'dmy' }, ['2024-04-03', '2024-04-03'], ''],
    [`['03/04/2024']`, { type: 'date', dateOrder: 'mdy' }, ['2024-03-04'], ''],
    ['[1304346608]', { type: 'timestamp', dateOrder: 'unix' }, ['2011-05-02T14:30:08'], ''],
    ['[1304346608]', { type: 'date' }, [null], 'Seconds since 1970'],
    ['[7]', { type: 'text' }, ['7'], ''],
  ])('retypes %s with %j', async (values, options, expected, warning) => {
    const { column, warnings } = await onValues(values, { step: 'retype', columns: ['x'], ...options });
    expect(column('x')).toEqual(expected);
    expect(warnings).toEqual(warning && expect.stringContaining(warning));
  });

  test('tidies the case and spacing of categories', async () => {
    const values = `['IPA', 'IPA', ' ipa', 'pale' || chr(160) || ' ALE ', ' ']`;
    const tidied = await onValues(values, { step: 'tidyText', columns: ['x'] });
    expect(tidied.column('x')).toEqual(['IPA', 'IPA', 'IPA', 'pale ALE', null]);
    expect(tidied.notes).toContain('from 4 different values to 2');
    expect(
      (await onValues(values, { step: 'tidyText', columns: ['x'], case: 'title' })).column('x').slice(3),
    ).toEqual(['Pale Ale', null]);
  });

  test.each([
    ['abv', { with: 'mean' }, [6.2, 6.05, 5, 9, 6.05, 4]],
    ['abv', { with: 'median' }, [6.2, 5.6, 5, 9, 5.6, 4]],
    ['ibu', { with: 'mode' }, [60, 50, 10, 40, 70, 10]],
    ['ibu', { with: 'constant', value: '0.5' }, [60, 50, 0.5, 40, 70, 10]],
    ['style', { with: 'constant', value: "it's" }, ['IPA', 'IPA', 'Sour', 'Stout', 'IPA', "it's"]],
    ['abv', { with: 'mean', by: ['name'], overall: false }, [6.2, null, 5, 9, 6.2, 4]],
  ])('fills %s with %j', async (name, options, expected) => {
    const filled = (await onBeers({ step: 'fill', columns: [name], ...options })).column(name);
    expect(filled).toEqual(
      expected.map((value) => (typeof value === 'number' ? expect.closeTo(value, 12) : value)),
    );
  });

  test('fills by name, else by style, else from all rows, and counts each', async () => {
    await lab.addTable(
      'reviews',
      `from (values ('a', 's', 4), ('a', 's', null), ('b', 's', 8), ('c', 's', null), ('d', 't', null), ('e', 'u', 12)) as t(name, style, abv)`,
    );
    const { column, notes } = await lab.prepare('reviews', {
      step: 'fill',
      columns: ['abv'],
      with: 'mean',
      by: ['name', 'style'],
    });
    expect(column('abv')).toEqual([4, 4, 8, 6, 8, 12]);
    expect(notes).toBe('Filled 3 gaps in abv: 1 by name, 1 by style and 1 from all rows.');
  });
});

describe('new columns', () => {
  test('a formula gives null for a division by zero, and says so', async () => {
    const { column, notes } = await onValues('[2, 0]', {
      step: 'formula',
      formula: '1 / x -- per x',
      as: 'y',
    });
    expect(column('y')).toEqual([0.5, null]);
    expect(notes).toBe('y is missing in 1 row.');
  });

  test('a window in a formula follows the order of the rows', async () => {
    const { column } = await onValues(
      '[5, 1, 3]',
      { step: 'sort', by: [{ column: 'x' }] },
      { step: 'formula', formula: 'x - lag(x) over ()' },
    );
    expect(column('result')).toEqual([null, 2, 2]);
  });

  test('splits into numbers where it can', async () => {
    const { rows, warnings } = await onValues(`['1:0.32:a', '2:0.5:b:c', '3']`, {
      step: 'split',
      column: 'x',
      into: ['w', 'm', 'h'],
    });
    expect(rows.map(({ w, m, h }) => [w, m, h])).toEqual([
      [1, 0.32, 'a'],
      [2, 0.5, 'b'],
      [3, null, null],
    ]);
    expect(warnings).toContain('1 value has more than 3 parts');
  });

  test.each([
    [
      { step: 'bins', column: 'x', cuts: [6, 2], labels: ['low', 'mid', 'high'] },
      'x_bin',
      ['low', 'mid', 'mid', 'high', null],
    ],
    [
      { step: 'bins', column: 'x', method: 'width', count: 2 },
      'x_bin',
      ['under 5', 'under 5', 'under 5', '5 or more', null],
    ],
    [
      { step: 'bins', column: 'x', method: 'quantile', count: 2 },
      'x_bin',
      ['under 2.25', 'under 2.25', '2.25 or more', '2.25 or more', null],
    ],
    [{ step: 'threshold', column: 'x', value: 2 }, 'x_high', [false, true, true, true, null]],
    [
      { step: 'threshold', column: 'x', test: 'above', value: 2, yes: 'good', no: 'bad', as: 'y' },
      'y',
      ['bad', 'bad', 'good', 'good', null],
    ],
    [{ step: 'round', columns: ['x'] }, 'x', [0, 2, 3, 10, null]],
    [
      { step: 'round', columns: ['x'], direction: 'up', decimals: -1, suffix: '_up' },
      'x_up',
      [0, 10, 10, 10, null],
    ],
    [{ step: 'scale', columns: ['x'], method: 'minMax' }, 'x', [0, 0.2, 0.25, 1, null]],
  ])('%j', async (step, name, expected) => {
    expect((await onValues('[0, 2, 2.5, 10, null]::double[]', step)).column(name)).toEqual(expected);
  });

  test('standard scaling divides by the population standard deviation, and an infinity spoils only its own row', async () => {
    const { column } = await onValues(`[2, 4, 4, 4, 5, 5, 7, 9, 'inf'::double]`, {
      step: 'scale',
      columns: ['x'],
    });
    expect(column('x')).toEqual([-1.5, -0.5, -0.5, -0.5, 0, 0, 1, 2, null]);
  });

  test('averages the values that a row has', async () => {
    const { column, notes } = await onBeers({ step: 'rowMean', columns: ['abv', 'ibu'] });
    expect(column('mean')).toEqual([33.1, 50, 5, 24.5, 70, 7]);
    expect(notes).toContain('3 means rest on only some');
  });

  test('one-hot columns stay apart when values differ only in case', async () => {
    const { rows, warnings } = await onValues(`['a', 'A', 'a', 'A', 'b', null]`, {
      step: 'oneHot',
      column: 'x',
      most: 2,
    });
    expect([rows[0], rows[4], rows[5]]).toEqual([
      { x: 'a', x_A: 0, x_a_2: 1 },
      { x: 'b', x_A: 0, x_a_2: 0 },
      { x: null, x_A: null, x_a_2: null },
    ]);
    expect(warnings).toContain('1 rarer value');
  });

  test('takes a date apart', async () => {
    const parts = [
      'year',
      'quarter',
      'month',
      'monthName',
      'yearMonth',
      'week',
      'day',
      'weekday',
      'dayName',
      'hour',
      'date',
    ];
    const { rows } = await onValues(`[timestamp '2024-02-29 13:05:00']`, {
      step: 'dateParts',
      column: 'x',
      parts,
    });
    expect(Object.values(rows[0]).slice(1)).toEqual([
      2024,
      1,
      2,
      'February',
      '2024-02',
      9,
      29,
      4,
      'Thursday',
      13,
      '2024-02-29',
    ]);
  });
});

describe('reshaping', () => {
  beforeAll(() =>
    lab.addTable(
      'styles',
      `from (values ('IPA', 'ale'), ('Sour', 'wild'), ('Sour', 'ale'), ('Pils', 'lager')) as t(style, name)`,
    ),
  );
  const join = (options) => ({ step: 'join', table: 'styles', on: [{ column: 'style' }], ...options });

  test('groups', async () => {
    const measures = ['count', 'distinct', 'sum', 'mean', 'sd', 'median', 'min', 'max', 'mode'].map(
      (measure) => ({ measure, column: 'ibu' }),
    );
    const { rows } = await onBeers({ step: 'group', by: ['style'], measures: [{ as: 'n' }, ...measures] });
    expect(rows.map(({ style }) => style)).toEqual(['IPA', 'Sour', 'Stout', null]);
    expect(Object.values(rows[0])).toEqual(['IPA', 3, 3, 3, 180, 60, 10, 60, 50, 70, 50]);
  });

  test('a join reports unmatched and multiplied rows', async () => {
    const { rows, warnings, notes } = await onBeers(join());
    expect(rows.map((row) => `${row.id} ${row.styles_name}`)).toEqual([
      '1 ale',
      '2 ale',
      '3 wild',
      '3 ale',
      '4 null',
      '5 ale',
      '6 null',
    ]);
    expect(warnings).toContain('2 rows found no match in styles');
    expect(warnings).toContain('1 row matched more than once, which adds 1 more');
    expect(notes).toBe('1 row of styles matched nothing.');
  });

  test('joins in each way', async () => {
    expect((await onBeers(join({ keep: 'inner' }))).column('id')).toEqual([1, 2, 3, 3, 5]);
    expect((await onBeers(join({ keep: 'anti' }))).column('id')).toEqual([4, 6]);
    expect((await onBeers(join({ keep: 'full' }))).rows.at(-1)).toMatchObject({ id: null, style: 'Pils' });
    const self = await onBeers({ step: 'join', table: 'beers', on: [{ column: 'id' }], columns: ['abv'] });
    expect(self.column('beers_abv')).toEqual(self.column('abv'));
  });

  test('appends by name', async () => {
    const { rows, warnings } = await onBeers(where({ column: 'id', test: 'above', value: 5 }), {
      step: 'append',
      table: 'styles',
      sourceAs: 'added',
    });
    expect(rows.slice(0, 2).map(({ id, name, added }) => [id, name, added])).toEqual([
      [6, 'Plain', false],
      [null, 'ale', true],
    ]);
    expect(warnings).toContain('styles lacks id, abv, ibu and brewed');
  });

  test('pivots and unpivots', async () => {
    const wide = await onBeers({ step: 'pivot', across: 'style', measure: 'max', column: 'ibu' });
    expect(wide.rows).toEqual([{ IPA: 70, Sour: null, Stout: 40, '(missing)': 10 }]);
    const long = await onBeers({ step: 'unpivot', columns: ['abv', 'ibu'] });
    expect(long.rows.slice(0, 3).map(({ id, variable, value }) => [id, variable, value])).toEqual([
      [1, 'abv', 6.2],
      [1, 'ibu', 60],
      [2, 'abv', null],
    ]);
  });

  test('the SQL draws the same sample after steps that lose the order of rows', async () => {
    const steps = [
      { step: 'distinct' },
      join({ keep: 'full' }),
      { step: 'append', table: 'beers' },
      { step: 'unpivot', columns: ['abv', 'name'] },
    ];
    expect((await onBeers(...steps, { step: 'sample', size: 9 })).rows).toHaveLength(9);
    expect((await onBeers({ step: 'group', by: ['name'] }, { step: 'sample', size: 2 })).rows).toHaveLength(
      2,
    );
  });
});

test('native DuckDB draws the same sample from the visible SQL, and knows the macros', async () => {
  const source = 'select range::integer as x from range(500)';
  await lab.addTable('many', source);
  const { sql, rows } = await lab.prepare(
    'many',
    { step: 'sample', size: 20 },
    { step: 'strengthClass', gravity: 'x', unit: 'brix' },
  );
  const native = await (await DuckDBInstance.create()).connect();
  await native.run([...MACROS, `create table many as ${source}`].join(';'));
  expect((await native.runAndReadAll(sql)).getRowObjects()).toEqual(rows);
});
