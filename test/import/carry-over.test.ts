import { expect, test } from 'vitest';
import { mergeOptions } from '../../src/storage/import-options';
import { offered, read } from './read';

/** The options as they are saved once they have been chosen for `text`. */
async function chosenFor(text, options) {
  const { objections } = await read(text, options);
  return mergeOptions(options, { despite: objections.map(({ key }) => key) });
}

const readNext = (text, options) => read(text, options, { isCarriedOver: true });

test.each([
  ['a decimal mark', 'a;x\nA;1,248\n', { decimalMark: ',' }, 'a,x\nA,1.250\n', [1.25], [1250]],
  [
    'a date order',
    'a,x\nA,03/04/2024\n',
    { dateOrder: 'mdy' },
    'a,x\nA,03.04.2024\n',
    ['2024-04-03'],
    ['2024-03-04'],
  ],
  [
    'a date order, against other columns',
    'a,x\nA,03/04/2024\n',
    { dateOrder: 'mdy' },
    'x,b\n03/04/2024,13/04/2024\n',
    ['2024-04-03'],
    ['2024-03-04'],
  ],
  ['a header line', 'Lab\nMay\na,x\nA,1\n', { headerRow: 3 }, 'a,x\nA,1\nB,2\nC,3\n', [1, 2, 3], undefined],
  ['a header line beyond the end', 'Lab\n\n\n\na,x\nA,1\n', { headerRow: 5 }, 'a,x\nA,1\n', [1], Error],
  ['no header', 'A,1\nB,2\n', { headerRow: 0 }, 'a,x\nA,1\nB,2\n', [1, 2], undefined],
  ['a separator', 'a;x\nA;1\n', { separator: ';' }, 'a,x\nA,1\n', [1], undefined],
  ['a last line', 'a,x\nA,1\nB,99\n', { lastRow: 2 }, 'a,x\nA,1\nB,2\nC,3\n', [1, 2, 3], [1]],
  ['whole numbers', 'a,x\nA,1\n', { types: { x: 'integer' } }, 'a,x\nA,1\nB,22.5\n', [1, 22.5], [1, null]],
  [
    'dates',
    'a,x\nA,2024-01-02\n',
    { types: { x: 'date' } },
    'a,x\nA,2024-01-02 10:30\n',
    ['2024-01-02T10:30:00'],
    ['2024-01-02'],
  ],
  [
    'milliseconds',
    'a,x\nA,1700000000000\n',
    { types: { x: 'unixMilliseconds' } },
    'a,x\nA,1700000000\n',
    ['2023-11-14T22:13:20'],
    ['1970-01-20T16:13:20'],
  ],
  ['an encoding', 'a,x\nA,e\n', { encoding: 'windows-1252' }, 'a,x\nA,Kölsch\n', ['Kölsch'], ['KÃ¶lsch']],
])('%s that no longer fits raises a question', async (_, first, choice, next, changed, upheld) => {
  const options = await chosenFor(first, choice);
  expect((await readNext(first, options)).question).toBeUndefined();
  const [change, uphold] = (await readNext(next, options)).question.choices;
  const table = await readNext(next, mergeOptions(options, change.options));
  expect([table.question, table.column('x')]).toEqual([undefined, changed]);
  const kept = readNext(next, mergeOptions(options, uphold.options));
  if (upheld === Error) await expect(kept).rejects.toThrow('holds no column names');
  else expect([(await kept).question, (await kept).column('x')]).toEqual([undefined, upheld]);
});

test.each([
  ['a,x\nA,1.250\n', { decimalMark: ',' }, 'a,x\nB,2.500\n', [2500]],
  ['a,x\nA,03/04/2024\n', { dateOrder: 'mdy' }, 'a,x\nA,05/06/2024\n', ['2024-05-06']],
  ['a,x\nA,03.04.2024\n', { dateOrder: 'mdy' }, 'a,x\nA,05.06.2024\n', ['2024-05-06']],
  ['b,y\na,x\nA,1\n', { headerRow: 2 }, 'c,z\na,x\nB,2\nC,3\n', [2, 3]],
])('a choice for %j holds unasked for a file like it', async (first, choice, next, values) => {
  const table = await readNext(next, await chosenFor(first, choice));
  expect([table.question, table.column('x')]).toEqual([undefined, values]);
});

test('“Read as numbers” takes decimals later', async () => {
  const options = offered(await read('a,x\nA,20\nB,tbd\nC,21\n'));
  const table = await readNext('a,x\nA,22.5\nB,tbd\nC,21\n', options);
  expect([table.question, table.column('x')]).toEqual([undefined, [22.5, null, 21]]);
});
