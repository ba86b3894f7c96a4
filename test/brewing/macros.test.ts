import { expect, test } from 'vitest';
import { openLab } from '../support/lab';

const lab = openLab();
const valueOf = async (sql) => (await lab.row(`select ${sql} as value`)).value;

test.each([
  ['sg_to_plato(1.05)', 135.997 * 1.05 ** 3 - 630.272 * 1.05 ** 2 + 1111.14 * 1.05 - 616.868, 10],
  // From the ASBC's table, and from one of sucrose solutions.
  ['plato_to_sg(12)', 1.0484, 4],
  ['brix_to_sg(20)', 1.083, 3],
  ['abv(1.05, 1.01)', 5.25, 10],
  ['apparent_attenuation(1.05, 1.01)', 80, 10],
  ['apparent_attenuation_plato(12, 3)', 75, 10],
  ['real_attenuation(1.05, 1.01)', 80 / 1.22, 10],
  ['srm_to_ebc(10)', 19.7, 10],
  ['ebc_to_srm(19.7)', 10, 10],
  ['celsius_to_fahrenheit(-40)', -40, 10],
  ['fahrenheit_to_celsius(212)', 100, 10],
  ["to_celsius(68, '°F')", 20, 10],
  ["to_sg(1.05, 'Specific Gravity')", 1.05, 12],
  ["to_sg(12, '°P')", 1.0484, 4],
  ['bu_gu(40, 1.05)', 0.8, 10],
  ["malt_to_hops('1:0.45:0.26')", 0.45 / 0.26, 10],
  ["brew_ratio('1:0.45:0.26')", 1 / 0.71, 10],
  ['sales_efficiency(30, 4)', 7.5, 10],
  ['total_loss(1, 2, 3.5)', 6.5, 10],
  ["initial_ph_by_rule_of_thumb(4.507213, '1:0.45:0.26', 38, 9)", 5.655955, 5],
])('%s', async (sql, expected, digits) => expect(await valueOf(sql)).toBeCloseTo(expected, digits));

test.each([
  [
    'colour_name',
    [-1, 0, 2.99, 3, 4, 6, 9, 12, 15, 18, 20, 24, 30, 40],
    [
      null,
      'Pale Straw',
      'Pale Straw',
      'Straw',
      'Pale Gold',
      'Deep Gold',
      'Pale Amber',
      'Medium Amber',
      'Deep Amber',
      'Amber Brown',
      'Brown',
      'Ruby Brown',
      'Deep Brown',
      'Black',
    ],
  ],
  [
    'strength_class',
    [2.9, 3, 8, 10.5, 12.5, 14.5, 100],
    [null, 'Non-alcoholic', 'Light', 'Normal', 'Special', 'Double malt', null],
  ],
  ['malt_type_by_rule_of_thumb', [9, 10, 20, 30, null], ['Barley', 'Wheat', 'Rye', 'Oats', null]],
  [
    'hops_type_by_rule_of_thumb',
    [20, 21, 40, 41, null],
    ['Aroma', 'Dual Purpose', 'Dual Purpose', 'Bittering', null],
  ],
])('%s at its boundaries', async (macro, values, names) => {
  expect(await valueOf(`[${values.map((value) => `${macro}(${value})`).join(', ')}]`)).toEqual(names);
});

test('a gravity survives a trip through another unit', async () => {
  const { worst } = await lab.row(
    `select max(greatest(abs(sg_to_plato(plato_to_sg(x)) - x), abs(plato_to_brix(brix_to_plato(x)) - x))) as worst
     from (select range / 10 as x from range(-50, 600))`,
  );
  expect(worst).toBeLessThan(1e-10);
  expect(await valueOf('strength_class(sg_to_plato(plato_to_sg(12.5)))')).toBe('Special');
});

test.each([
  'apparent_attenuation(1, 1)',
  'bu_gu(20, 1)',
  'sales_efficiency(5, 0)',
  "malt_to_hops('1:2:0')",
  "brew_ratio('plenty')",
  "initial_ph_by_rule_of_thumb(4, '1:0:0', 30, 5)",
  "to_sg(12, 'furlongs')",
  "to_sg(12, 'EBC')",
  "colour_name('nan'::double)",
])('%s is missing', async (sql) => expect(await valueOf(sql)).toBeNull());
