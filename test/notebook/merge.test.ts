import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeNotebooks } from '../../src/notebook/merge';

/** From `name:text` words. */
const notebookOf = (words, rest = {}) => ({
  version: 1,
  title: 'T',
  ...rest,
  cells: words
    .split(' ')
    .map((word) => ({ name: word.split(':')[0], kind: 'note', text: word.split(':')[1] })),
});

test.each([
  ['edits to different cells', 'a:2 b:1 c:1', 'a:1 b:1 c:3', 'a:2 b:1 c:3', 0],
  ['a new cell on each side', 'a:1 x:1 b:1 c:1', 'a:1 b:1 c:1 y:1', 'a:1 x:1 b:1 c:1 y:1', 0],
  ['a move and an edit', 'c:1 a:1 b:1', 'a:1 b:2 c:1', 'c:1 a:1 b:2', 0],
  ['an edit and a move', 'a:1 b:2 c:1', 'c:1 a:1 b:1', 'c:1 a:1 b:2', 0],
  ['a deletion on each side', 'a:1 c:1', 'b:1 c:1', 'c:1', 0],
  ['a deletion against an edit', 'a:1 c:1', 'a:1 b:2 c:1', 'a:1 b:2 c:1', 1],
  ['two edits to one cell', 'a:2 b:1 c:1', 'a:3 b:1 c:1', 'a:2 a_other_tab:3 b:1 c:1', 1],
  ['two new cells of one name', 'a:1 b:1 c:1 X:1', 'a:1 b:1 c:1 x:2', 'a:1 b:1 c:1 X:1 x_other_tab:2', 1],
])('merges %s', (_what, mine, theirs, expected, clashCount) => {
  const { notebook, clashes } = mergeNotebooks(
    notebookOf('a:1 b:1 c:1'),
    notebookOf(mine),
    notebookOf(theirs),
  );
  expect(notebook).toEqual(notebookOf(expected));
  expect(clashes).toHaveLength(clashCount);
});

test('merges import choices table by table, and names a title that gives way', () => {
  const { notebook, clashes } = mergeNotebooks(
    notebookOf('a:1'),
    notebookOf('a:1', { title: 'Mine', imports: { wine: { separator: ';' } } }),
    notebookOf('a:1', { title: 'Theirs', imports: { beer: { separator: '|' } } }),
  );
  expect(notebook).toMatchObject({
    title: 'Mine',
    imports: { wine: { separator: ';' }, beer: { separator: '|' } },
  });
  expect(clashes).toEqual([expect.stringContaining('Theirs')]);
});

test('no new text of either side is ever lost, and names stay unique', () => {
  const side = (mark) =>
    fc
      .uniqueArray(fc.tuple(fc.constantFrom(...'abcde'), fc.boolean()), {
        minLength: 1,
        selector: ([name]) => name,
      })
      .map((cells) =>
        notebookOf(cells.map(([name, isNew]) => `${name}:${isNew ? mark + name : 'old'}`).join(' ')),
      );
  fc.assert(
    fc.property(side('mine'), side('theirs'), (mine, theirs) => {
      const { cells } = mergeNotebooks(notebookOf('a:old b:old c:old'), mine, theirs).notebook;
      const written = [...mine.cells, ...theirs.cells]
        .map(({ text }) => text)
        .filter((text) => text !== 'old');
      expect(cells.map(({ text }) => text)).toEqual(expect.arrayContaining(written));
      expect(new Set(cells.map(({ name }) => name)).size).toBe(cells.length);
    }),
  );
});
