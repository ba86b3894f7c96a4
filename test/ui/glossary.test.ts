import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findTerms } from '../../src/ui/glossary/find-terms';

test.each([
  ['Cpk is 1.2 and Cp is 1.4, so Cpk is low.', ['Cpk', 'Cp']],
  ['Balanced accuracy beats the baseline (p < 0.001).', ['Balanced accuracy', 'Baseline', 'p-value']],
  ['R² is 0.4 (95% interval 0.3 to 0.5), and r = 0.6.', ['R²', 'Confidence interval', 'Correlation']],
  ['Residuals', ['Residual']],
  ['median_price, residual sugar and sauce by colour', []],
])('finds the terms in “%s”', (text, terms) => {
  expect(findTerms(text).flatMap(({ entry }) => entry?.term ?? [])).toEqual(terms);
});

test('never changes the text', () => {
  const word = fc.oneof(fc.string(), fc.constantFrom('median', 'AUC', ' ', 'p = ', 'F1'));
  fc.assert(
    fc.property(fc.array(word), (words) => {
      const pieces = findTerms(words.join(''));
      expect(pieces.map(({ text }) => text).join('')).toBe(words.join(''));
    }),
    { seed: 1 },
  );
});
