import { expect, test } from 'vitest';
import { prepare } from '../../../src/cells/prepare';
import { KindRegistry } from '../../../src/runtime/registry';

const columnsOf = (...steps) =>
  new KindRegistry([prepare]).read({ name: 'p', kind: 'prepare', input: 't', steps }).references.columns;

test('declares the columns in options, conditions and lists', () => {
  expect(
    columnsOf(
      { step: 'filter', conditions: [{ column: 'abv', test: 'missing' }] },
      { step: 'fill', columns: ['ibu'], by: ['style'] },
      { step: 'sort', by: [{ column: 'og' }, {}] },
    ),
  ).toEqual(['abv', 'ibu', 'style', 'og']);
});

test('passes over new names, formulas and the columns of another table', () => {
  expect(
    columnsOf(
      { step: 'rename', names: [{ column: 'old', as: 'new' }] },
      { step: 'formula', formula: 'og - fg', as: 'fall' },
      { step: 'join', table: 'styles', columns: ['origin'], on: [{ column: 'style', other: 'name' }] },
    ),
  ).toEqual(['old', 'style']);
});
