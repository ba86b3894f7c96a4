import { expect, test } from 'vitest';
import { columnFacts } from '../../src/engine/column-facts';
import { ident } from '../../src/engine/sql';
import { openLab } from '../support/lab';

const lab = openLab();

async function idsAmong(rows, columns) {
  const selected = Object.entries(columns).map(([name, sql]) => `${sql} as ${ident(name)}`);
  const table = await lab.addTable('t', `select ${selected.join(', ')} from range(${rows}) as t(i)`);
  return (await columnFacts(lab.db, table)).filter(({ role }) => role === 'id').map(({ name }) => name);
}

test.each([30, 200, 50_000])(
  'among %i rows, takes a column for an id only on strong evidence',
  async (rows) => {
    const ids = {
      id: '7 * i',
      BeerID: 'i // 2',
      beer_brewerid: '(i * i) % 29',
      'Batch No.': '1000 + 3 * i',
      sample: '101 + i',
      column_1: 'i',
      'Unnamed: 0': 'i',
    };
    const measures = {
      column_2: '30 + 3 * i',
      column_3: '300 + i',
      year: '1990 + i',
      Day: '1 + i',
      dose_mg: 'i',
      'Temp (C)': '1 + i',
      x: '1 + i',
      'Kolbach index': '35 + i % 14',
      falling_number: '200 + 5 * i',
      NO: '(i * i) % 97',
      ACID: '50 + i',
    };
    expect(await idsAmong(rows, { ...ids, ...measures })).toEqual(Object.keys(ids));
  },
  30_000,
);

test('correlates a column of whole numbers that came without a name', async () => {
  await lab.addTable('t', 'select 30 + 3 * i as column_2, 1.5 + i / 7 as column_3 from range(30) as t(i)');
  const { finding } = await lab.run({ name: 'c', kind: 'correlation', input: 't' });
  expect(finding).toMatch(/^column_2 and column_3 rise together/);
});

test('every cell names what it left out, and why', async () => {
  await lab.addTable('t', 'select i as batch, sin(i) as a, cos(i) as b, i / 3 as pc1 from range(44) as t(i)');
  await lab.addTable('u', 'select * exclude (pc1) from t');
  const { finding } = await lab.run({ name: 'c', kind: 'correlation', input: 'u' });
  expect(finding).toMatch(/^No two columns.* Left out: batch \(numbers the rows\)\.$/);
  const { notes } = await lab.run({ name: 'c', kind: 'pca', input: 't' });
  expect(notes.join(' ')).toMatch(/batch \(numbers the rows\).*results of an earlier cell: "pc1"/);
  const { warnings } = await lab.run({
    name: 'c',
    kind: 'model',
    input: 'u',
    target: 'a',
    algorithm: 'linear',
  });
  expect(warnings.join(' ')).toContain('batch (numbers the rows)');
}, 30_000);
