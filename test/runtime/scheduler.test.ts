import { beforeEach, expect, test, vi } from 'vitest';
import * as z from 'zod';
import { KINDS } from '../../src/cells/registry';
import { renameCell } from '../../src/runtime/references';
import { openLab } from '../support/lab';

// A costly kind whose work ends when a test says so.
const fits = [];
const slowKind = {
  id: 'slow',
  schema: z.strictObject({ input: z.string(), seed: z.number(), colour: z.string().optional() }),
  references: () => ({}),
  stages: async () => ({
    plan: ({ seed }) => seed,
    async run(seed, { db, remember }) {
      const answer = await remember(
        { key: seed, costly: true },
        () => new Promise((finish) => fits.push(finish)),
      );
      return { result: answer, tables: { summary: await db.records({ answer: 'integer' }, [{ answer }]) } };
    },
    finding: () => ({ finding: '' }),
  }),
};

const lab = openLab({ kinds: [...KINDS, slowKind] });
await lab.addTable('batches', 'select range as litres from range(10)');

const sql = (name, query) => ({ name, kind: 'sql', query });
const slow = (seed, more) => ({ name: 'fit', kind: 'slow', input: 'batches', seed, ...more });
const statuses = () =>
  Object.fromEntries([...lab.scheduler.state.getState().runs].map(([name, run]) => [name, run.status]));
const fitsStarted = (count) => vi.waitFor(() => expect(fits).toHaveLength(count), 30_000);

async function edit(...cells) {
  lab.setCells(...cells);
  await lab.scheduler.settled();
}

beforeEach(() => {
  fits.length = 0;
  lab.setCells();
});

test('cells run in dependency order, wherever they stand', async () => {
  await edit(
    sql('total', 'select sum(litres) as total from large'),
    sql('large', 'from batches where litres > 7'),
  );
  expect(await lab.rows('from total')).toEqual([{ total: 17 }]);
});

test('an edit reruns what depends on it and nothing else', async () => {
  const [total, other] = [
    sql('total', 'select sum(litres) as total from large'),
    sql('other', 'select 1 as large'),
  ];
  await edit(sql('large', 'from batches where litres > 7'), total, other);
  const untouched = lab.runOf('other');
  await edit({ ...other, title: 'Moved and retitled' }, sql('large', 'from batches where litres > 8'), total);
  expect(await lab.rows('from total')).toEqual([{ total: 9 }]);
  expect(lab.runOf('other')).toBe(untouched);
});

test('a failed cell blocks its dependants, and their old rows cannot be read', async () => {
  await edit(sql('a', 'select 1'), sql('b', 'from a'), sql('c', 'select 2'));
  await edit(sql('a', 'select nope'), sql('b', 'from a'), sql('c', 'select 2'));
  expect(statuses()).toEqual({ a: 'failed', b: 'blocked', c: 'done' });
  await expect(lab.rows('from b')).rejects.toThrow(/does not exist/);
});

test('a missing table is named, and the cell runs when it arrives', async () => {
  await edit({ name: 'wine', kind: 'profile', input: 'wine_2024' });
  expect(lab.runOf('wine').failure.message).toMatch(/There is no table "wine_2024"/);
  await lab.addTable('wine_2024', 'select 1 as a');
  await lab.scheduler.settled();
  expect(statuses()).toEqual({ wine: 'done' });
});

test('circles, unknown kinds and bad options fail only their own cells', async () => {
  const typo = { name: 'typo', kind: 'profile', imput: 'batches' };
  await edit(
    sql('a', 'from b'),
    sql('b', 'from a'),
    sql('me', 'from me'),
    { name: 'odd', kind: 'horoscope' },
    typo,
    sql('fine', 'select 1'),
  );
  expect(['a', 'me', 'odd', 'typo', 'fine'].map((name) => lab.runOf(name).failure?.message)).toEqual([
    expect.stringMatching(/"a" and "b" read each other/),
    expect.stringMatching(/reads its own result/),
    expect.stringMatching(/no cell of the kind "horoscope"/),
    '"input" is missing. Unknown option "imput".',
    undefined,
  ]);
});

test('costly work waits for Run, and is then remembered across other edits and a rename', async () => {
  const cells = [sql('some', 'from batches'), slow(1, { input: 'some' }), sql('report', 'from fit_summary')];
  await edit(...cells);
  expect(statuses()).toEqual({ some: 'done', fit: 'stale', report: 'blocked' });
  lab.scheduler.run('report');
  await fitsStarted(1);
  fits[0](42);
  await lab.scheduler.settled();

  cells[1] = { ...cells[1], colour: 'amber' };
  await edit(
    ...renameCell(lab.kinds, renameCell(lab.kinds, { cells }, 'some', 'most', ['batches']), 'fit', 'model', [
      'batches',
    ]).cells,
  );
  expect(statuses()).toEqual({ most: 'done', model: 'done', report: 'done' });
  expect([await lab.rows('from report'), fits.length]).toEqual([[{ answer: 42 }], 1]);
});

test('a superseded run that finishes late cannot overwrite the newer result', async () => {
  for (const seed of [2, 3]) {
    lab.setCells(slow(seed));
    lab.scheduler.run('fit');
    await fitsStarted(seed - 1);
  }
  fits[1](3);
  await lab.scheduler.settled();
  fits[0](2);
  await lab.rows('select 1');
  expect([await lab.rows('from fit_summary'), lab.runOf('fit').outcome.result]).toEqual([[{ answer: 3 }], 3]);
});

test('a cancelled cell stays stale until it is run', async () => {
  const endless = sql('endless', 'select sum(hash(range)) from range(1000000000000)');
  lab.setCells(endless);
  lab.scheduler.cancel('endless');
  await edit(endless, sql('next', 'select 1'));
  expect(statuses()).toEqual({ endless: 'stale', next: 'done' });
});

test('results leave the engine with their cells', async () => {
  const objects = () =>
    lab.row('select (select count(*) from duckdb_tables()) as a, (select count(*) from duckdb_views()) as b');
  const before = await objects();
  await edit(sql('a', 'select 1'), sql('b', 'from a'));
  await edit(sql('a', 'select 2'), sql('b', 'select nope from a'));
  await edit();
  expect(await objects()).toEqual(before);
});
