import { expect, test } from 'vitest';
import { asPlainText, inTemplate } from '../../src/charts/figure';
import { formatBytes, formatFixed, formatNumber, formatPercent, listOf } from '../../src/lib/format';
import { slug, uniqueName } from '../../src/lib/names';

test('numbers are rounded for reading, but never within their whole part', () => {
  const numbers = [0.820498, 10.514267, 34737.5, -0.00001234, 1.5e-9, 2e21, -0, NaN];
  expect(numbers.map((number) => formatNumber(number))).toEqual([
    '0.8205',
    '10.51',
    '34,738',
    '-0.00001234',
    '1.5e-9',
    '2e+21',
    '0',
    '–',
  ]);
  expect([formatFixed(-0.001, 2), formatBytes(2_606_654_012), formatBytes(0)]).toEqual([
    '0.00',
    '2.61 GB',
    '0 bytes',
  ]);
});

test('a share is never rounded to none or all', () => {
  expect([0, 1e-6, 0.1913, 0.99999, 1].map((share) => formatPercent(share))).toEqual([
    '0.0%',
    '<0.1%',
    '19.1%',
    '>99.9%',
    '100.0%',
  ]);
});

test('a long list counts the rest', () => {
  expect([listOf(['a']), listOf(['a', 'b', 'c']), listOf([...'abcde'], 3)]).toEqual([
    'a',
    'a, b and c',
    'a, b and 3 more',
  ]);
});

test('names keep their letters, and never collide', () => {
  expect([slug('winequality-white'), slug('Kölsch -- 2024')]).toEqual(['winequality_white', 'kölsch_2024']);
  expect(uniqueName('wine', ['Wine', 'wine_2'])).toBe('wine_3');
});

test('markup in a figure stays text', () => {
  const trace = { x: ['<b>R&D</b>'], hovertemplate: `${inTemplate('<i>%{y}')}<br>%{x}` };
  expect(asPlainText(trace)).toEqual({
    x: ['&lt;b>R&amp;D&lt;/b>'],
    hovertemplate: '&lt;i>&#37;{y}<br>%{x}',
  });
});
