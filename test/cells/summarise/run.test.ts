import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { ident, literal } from '../../../src/engine/sql';
import { openLab } from '../../support/lab';
import { hasRealData, needsRealData, realFile } from '../../support/real-data';

const lab = openLab();
const summarise = (input, options = {}) => lab.run({ name: 's', kind: 'summarise', input, ...options });
const of = (column, ...aggregates) => aggregates.map((aggregate) => ({ aggregate, column }));
const near = (value) => expect.closeTo(value, 6);

describe('real files', () => {
  beforeEach(needsRealData);
  beforeAll(
    () =>
      hasRealData && lab.addCsv('recipes', realFile('recipes/recipeData.csv'), { encoding: 'windows-1252' }),
  );

  test('the recipes as a whole', async () => {
    const { notes } = await summarise('recipes', {
      measures: [{}, ...of('Style', 'distinct'), ...of('ABV', 'min', 'max', 'mean')],
    });
    expect(await lab.row('from s')).toEqual({
      count: 73_861,
      distinct_style: 175,
      min_abv: 0,
      max_abv: 54.72,
      mean_abv: near(6.136865),
    });
    expect(notes[0]).toContain('Style is missing in 596 rows');
  });

  test('the recipes by style', async () => {
    const { finding } = await summarise('recipes', {
      groups: ['Style'],
      measures: [{}, ...of('ABV', 'max', 'mean'), ...of('Color', 'mean', 'sd')],
    });
    const style = (name) => lab.row(`from s where Style is not distinct from ${literal(name)}`);
    expect(await style('American IPA')).toMatchObject({
      count: 11_940,
      mean_abv: near(6.444294),
      mean_color: near(8.413044),
      sd_color: near(5.224951),
    });
    expect((await Promise.all(['Blonde Ale', 'Kölsch', null].map(style))).map(({ count }) => count)).toEqual([
      1753, 869, 596,
    ]);
    expect((await style('Belgian Tripel')).max_abv).toBe(50.48);
    expect(finding).toContain('175 groups by Style, the number of rows runs from 11,940 (American IPA)');
  });

  test('closest pairs and a cross-table, against pandas', async () => {
    await summarise('recipes', { groups: ['Style'], measures: of('ABV', 'mean'), closest: 3 });
    expect(await lab.rows('select group_b, gap from s_pairs')).toEqual([
      { group_b: 'Bohemian Pilsener', gap: near(0.000048) },
      { group_b: 'Lambic', gap: near(0.00033) },
      { group_b: 'Schwarzbier', gap: near(0.000389) },
    ]);
    await summarise('recipes', { groups: ['BrewMethod'], across: 'SugarScale', top: 2 });
    expect(await lab.rows('from s')).toEqual([
      { BrewMethod: 'All Grain', Plato: 1699, 'Specific Gravity': 47_993, count: 49_692 },
      { BrewMethod: 'BIAB', Plato: 130, 'Specific Gravity': 11_886, count: 12_016 },
    ]);
  });

  test.each([
    ['NumAcc3', 1_000_000.2, 0.1],
    ['NumAcc4', 10_000_000.2, 0.1],
    ['Michelso', 299.8524, 0.0790105478190518],
  ])('NIST %s to 8 digits', async (name, mean, sd) => {
    const values = readFileSync(realFile(`nist/${name}.dat`), 'utf8')
      .split(/-{5,}/)
      .at(-1)
      .trim()
      .split(/\s+/);
    await lab.addTable('nist', `select unnest(string_split('${values.join()}', ','))::double as y`);
    await summarise('nist', { measures: of('y', 'mean', 'sd') });
    const { mean_y, sd_y } = await lab.row('from s');
    expect(Math.abs(mean_y / mean - 1)).toBeLessThan(1e-8);
    expect(Math.abs(sd_y / sd - 1)).toBeLessThan(1e-8);
  });
});

test('every measure, with gaps and infinities left out', async () => {
  await lab.addTable(
    't',
    `from (values (1.1, 1::double), (1.2, 'inf'), (1.2, 3), (1.1, null), (0.5, 3), (9.0, 'nan')) as t(price, ratio)`,
  );
  const { notes } = await summarise('t', {
    measures: [
      ...of('price', 'median'),
      ...of('ratio', 'count', 'distinct', 'sum', 'mean', 'sd', 'min', 'max', 'mode'),
    ],
  });
  expect(Object.values(await lab.row('from s'))).toEqual([
    near(1.15),
    3,
    2,
    7,
    near(7 / 3),
    near(Math.sqrt(4 / 3)),
    1,
    3,
    3,
  ]);
  expect(notes).toEqual(['ratio is missing in 3 rows, left out of its figures.']);
});

test('a cross-table folds rare values, and loses no row', async () => {
  await lab.addTable('wide', 'select i % 2 as half, nullif(i % 40, 39) as code from range(79) as t(i)');
  await summarise('wide', { groups: ['half'], across: 'code', order: 'groups' });
  expect(await lab.rows('select "(other)" as other, count from s')).toEqual([
    { other: 10, count: 40 },
    { other: 9, count: 39 },
  ]);
});

test('any names and values work, and the shown SQL gives the same rows in a SQL cell', async () => {
  const awkward = [
    'select',
    'count',
    'a "b"',
    "it's",
    '100%_',
    '<img src=x>',
    'a\nb',
    'place',
    'label',
    'key',
    '-- x',
  ];
  const names = fc.shuffledSubarray(awkward, { minLength: 3, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(names, names, async ([group, across, value], [a, b, c]) => {
      const rows = [
        [a, b, 1],
        [a, b, 2],
        [c, '__row', 4],
        [c, '', 8],
      ].map((row) => `(${row.map(literal).join(', ')})`);
      await lab.addTable(
        'order',
        `from (values ${rows.join(', ')}) as t(${[group, across, value].map(ident).join(', ')})`,
      );
      const cell = {
        name: 's',
        kind: 'summarise',
        input: 'order',
        groups: [group],
        across,
        measures: of(value, 'sum'),
        closest: 1,
      };
      const { result } = await lab.run(cell);
      await lab.run(cell, { name: 'copy', kind: 'sql', query: result.sql });
      expect(await lab.rows('from copy')).toEqual(await lab.rows('from s'));
      expect(await lab.row('from s_pairs')).toEqual({
        group_a: a,
        group_b: c,
        value_a: 3,
        value_b: 12,
        gap: 9,
      });
    }),
    { seed: 4, numRuns: 5 },
  );
});

test('nothing to summarise gives a message or a null', async () => {
  await lab.addTable('bare', `select 'a' as g, null::double as empty from range(3)`);
  expect((await summarise('bare', { groups: ['g'], measures: of('empty', 'mean') })).finding).toBe(
    'No group by g has a mean empty.',
  );
  expect(await lab.rows('from s')).toEqual([{ g: 'a', mean_empty: null }]);
  await expect(summarise('bare', { groups: ['g'], minRows: 4 })).rejects.toThrow('No group has 4 rows');
  await expect(summarise('bare', { measures: of('g', 'mean') })).rejects.toThrow('"g" holds text');
  await expect(summarise('bare', { measures: [] })).rejects.toThrow('Add a measure');
});
