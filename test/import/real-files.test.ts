import { readdirSync, readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { needsRealData, realFile } from '../support/real-data';
import { read, readAll } from './read';

beforeEach(needsRealData);

const readReal = (path) =>
  readAll(readFileSync(realFile(path)), {}, { name: path, stretchBytes: 1e6, readerCount: 2 });
const initials = (types) => types.map((type) => (type === 'timestamp' ? 's' : type[0])).join('');

// t text, i integer, d decimal, b boolean, s timestamp
test.each([
  ['wine/winequality-white.csv', 4898, 'dddddddddddi', 'fixed acidity'],
  ['brewery/brewery-sample.csv', 10_029, 'istttiddddiitidddddd', 'Batch_ID'],
  ['reviews/review-scores.csv', 6627, 'iitidddtddtdi', 'column_1'],
  ['reviews/review-text.csv', 6179, 'itdt', 'column_1'],
  ['reviews/beer-profiles.csv', 3197, 'tttttdiiiiiiiiiiiiidddddi', 'Name'],
  ['cans/beers.csv', 2410, 'iddittid', 'column_1'],
  ['cans/breweries.csv', 558, 'ittti', 'column_1'],
  ['fermentation/tilt-mead.csv', 1416, 'sdd', 'Timepoint'],
  ['spc/circuit.txt', 46, 'iiib', 'sample'],
  ['spc/orangejuice.txt', 54, 'iiib', 'sample'],
  ['spc/pcmanufact.txt', 20, 'ii', 'x'],
  ['spc/pistonrings.txt', 200, 'dib', 'diameter'],
  ['spc/viscosity.txt', 35, 'idb', 'batch'],
  ['nist/Longley.dat', 16, 'idiiiii', 'y'],
  ['nist/Michelso.dat', 100, 'd', 'Y'],
  ['nist/NumAcc3.dat', 1001, 'd', 'Y'],
  ['nist/NumAcc4.dat', 1001, 'd', 'Y'],
])('%s', async (path, rows, types, firstName) => {
  const [table] = await readReal(path);
  expect([table.rows.length, initials(table.types), table.names[0]]).toEqual([rows, types, firstName]);
  expect(table).toMatchObject({ question: undefined, problems: [] });
  expect(table.warnings).toHaveLength(/nist|review-scores/.test(path) ? 1 : 0);
});

test.each(['recipes/recipeData.csv', 'recipes/beer-recipes.zip'])('%s', async (path) => {
  const [table, styles] = await readReal(path);
  const count = (style) => table.column('Style').filter((other) => other === style).length;
  expect([table.rows.length, table.names.length, count('Kölsch'), count(null)]).toEqual([
    73_861, 23, 869, 596,
  ]);
  expect(table.types[table.names.indexOf('BoilGravity')]).toBe('decimal');
  expect(table).toMatchObject({ stem: 'recipeData', question: undefined, problems: [], warnings: [] });
  if (path.endsWith('.zip'))
    expect([styles.question, styles.column('Style')]).toEqual([
      undefined,
      expect.arrayContaining(['Kölsch']),
    ]);
});

test('every csv-spectrum case keeps its values', async () => {
  const names = readdirSync(realFile('csv-spectrum/csvs'));
  expect(names).toHaveLength(11);
  for (const name of names) {
    const expected = JSON.parse(
      readFileSync(realFile(`csv-spectrum/json/${name.replace('.csv', '.json')}`), 'utf8'),
    );
    const table = await read(readFileSync(realFile(`csv-spectrum/csvs/${name}`)));
    const records = table.rows.map((row) =>
      Object.fromEntries(row.map((value, at) => [table.names[at], `${value ?? ''}`])),
    );
    expect(records, name).toEqual(expected);
  }
});
