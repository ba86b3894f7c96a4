import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makerOf, runOrder } from '../../src/notebook/dependencies';
import { withOptions } from '../../src/notebook/edits';
import { parseNotebook, parseNotebookText } from '../../src/notebook/schema';

test.each([
  ['{"version": 1, "cells": [', /not valid JSON/],
  ['[1, 2]', /not a Lauter notebook/],
  ['{"version": 2, "cells": []}', /newer Lauter \(format 2\)/],
  ['{"version": 1, "cells": [{"name": "a"}]}', /"cells\[0\].kind" is missing/],
  [
    '{"version": 1, "cells": [{"name": "a", "kind": "sql"}, {"name": "A", "kind": "sql"}]}',
    /two cells named "A"/,
  ],
])('%s is refused with its cause', (text, message) => expect(() => parseNotebookText(text)).toThrow(message));

test('cells without names get them, and options that this version does not know are kept', () => {
  const { cells } = parseNotebook({
    version: 1,
    cells: [{ kind: 'note' }, { name: 'note', kind: 'future', depth: 3 }],
  });
  expect(cells).toEqual([
    { name: 'note_2', kind: 'note' },
    { name: 'note', kind: 'future', depth: 3 },
  ]);
});

test('an option set to undefined leaves the cell, and an edit that changes nothing is no edit', () => {
  const cell = { name: 'a', kind: 'cluster', k: 3 };
  expect(withOptions(cell, { k: undefined })).toStrictEqual({ name: 'a', kind: 'cluster' });
  expect(withOptions(cell, { k: 3 })).toBe(cell);
});

test.each([
  ['Wine', 'wine'],
  ['wine_summary', 'wine'],
  ['wine_red_summary', 'wine_red'],
  ['wine_2024', undefined],
  ['winery', undefined],
])('the table %s is made by %s', (table, maker) =>
  expect(makerOf(table, ['wine', 'wine_red'], ['wine', 'wine_2024'])).toBe(maker),
);

test('every cell comes after what it needs, or lies on a circle', () =>
  fc.assert(
    fc.property(
      fc.array(fc.subarray([...'abcdef'], { maxLength: 2 }), { minLength: 6, maxLength: 6 }),
      (lists) => {
        const needs = new Map(lists.map((list, index) => ['abcdef'[index], list]));
        const { order, cycles } = runOrder(needs);
        expect(order.toSorted()).toEqual([...'abcdef']);
        for (const [name, needed] of needs) {
          if (!cycles.has(name))
            for (const other of needed) expect(order.indexOf(other)).toBeLessThan(order.indexOf(name));
        }
      },
    ),
  ));
