import { beforeAll, expect, test } from 'vitest';
import { BEERS, openPrepareLab, where } from './support';

const lab = openPrepareLab();
beforeAll(() => lab.addTable('beers', BEERS));

test.each([
  [{ column: 'abv', test: 'range', min: 5, max: 6.2 }, [1, 3]],
  [{ column: 'abv', test: 'range', min: 6.2 }, [1, 4]],
  [{ column: 'ABV', test: 'range', max: 5 }, [3, 6]],
  [{ column: 'abv', test: 'range' }, [1, 2, 3, 4, 5, 6]],
  [{ column: 'abv', test: 'above', value: 6.2 }, [4]],
  [{ column: 'abv', test: 'below', value: 5 }, [6]],
  [{ column: 'style', test: 'values', values: ['Sour', 'Stout'] }, [3, 4]],
  [{ column: 'style', test: 'values', values: ['Sour', null] }, [3, 6]],
  [{ column: 'ibu', test: 'values', values: [10, 40] }, [4, 6]],
  [{ column: 'name', test: 'contains', text: '%' }, [3]],
  [{ column: 'name', test: 'contains', text: '_' }, [4]],
  [{ column: 'name', test: 'startsWith', text: 'Zombie' }, [1, 5]],
  [{ column: 'name', test: 'startsWith', text: 'ZOMBIE', ignoreCase: true }, [1, 2, 5]],
  [{ column: 'brewed', test: 'dates', from: '2024-01-05', to: '2024-02-29' }, [1, 2]],
  [{ column: 'abv', test: 'missing' }, [2, 5]],
  [{ column: 'ibu', test: 'present' }, [1, 2, 4, 5, 6]],
])('keeps %j', async (condition, ids) => {
  expect((await lab.prepare('beers', where(condition))).column('id')).toEqual(ids);
});

const STRONG = { column: 'abv', test: 'above', value: 6 };
const IPA = { column: 'style', test: 'values', values: ['IPA'] };

test('joins conditions by all or any, and removing keeps exactly the other rows', async () => {
  const ids = async (options) =>
    (await lab.prepare('beers', { ...where(STRONG, IPA), ...options })).column('id');
  expect(await ids({})).toEqual([1]);
  expect(await ids({ action: 'remove' })).toEqual([2, 3, 4, 5, 6]);
  expect(await ids({ match: 'any' })).toEqual([1, 2, 4, 5]);
  expect(await ids({ match: 'any', action: 'remove' })).toEqual([3, 6]);
});

test('the last day of a range includes its evening', async () => {
  await lab.addTable(
    'log',
    `from (values (timestamp '2024-01-01 23:59:59'), (timestamp '2024-01-02 00:00:00')) as log(t)`,
  );
  expect(
    (await lab.prepare('log', where({ column: 't', test: 'dates', to: '2024-01-01' }))).rows,
  ).toHaveLength(1);
});

test('removes duplicates, keeping the first and treating gaps as equal', async () => {
  await lab.addTable('twice', 'select * from (from beers union all from beers)');
  const whole = await lab.prepare('twice', { step: 'distinct' });
  expect(whole.column('id')).toEqual([1, 2, 3, 4, 5, 6]);
  expect(whole.sql).toBe('select distinct *\nfrom twice');
  expect(whole.finding).toBe('Kept 6 of 12 rows (50.0%).');
  expect((await lab.prepare('twice', { step: 'distinct', columns: ['style'] })).column('id')).toEqual([
    1, 3, 4, 6,
  ]);
});

test('counts the rows in and out of each step, and passes over one that is switched off', async () => {
  const { sql } = await lab.prepare(
    'beers',
    where(IPA),
    { ...where(STRONG), enabled: false },
    { step: 'distinct' },
  );
  expect(await lab.rows('select applied, rows_in, rows_out from out_steps')).toEqual([
    { applied: true, rows_in: 6, rows_out: 3 },
    { applied: false, rows_in: 3, rows_out: 3 },
    { applied: true, rows_in: 3, rows_out: 3 },
  ]);
  expect(sql).toBe(
    `with filtered as (\n  select *\n  from beers\n  where style = 'IPA'\n)\nselect distinct *\nfrom filtered`,
  );
});

test('says which step left no rows', async () => {
  const { finding } = await lab.prepare(
    'beers',
    where(IPA),
    where({ column: 'ibu', test: 'below', value: 0 }),
    { step: 'distinct' },
  );
  expect(finding).toBe('No rows are left after step 2. Widen it, or switch it off.');
});

test.each([
  [{ column: 'gone', test: 'missing' }, 'Step 1, Filter rows: "beers" has no column "gone"'],
  [{ column: 'name', test: 'range', min: 1 }, '"name" holds text'],
  [{ column: 'abv', test: 'range', min: 6, max: 5 }, 'Swap its ends'],
  [{ column: 'abv', test: 'dates', from: '2024-01-01' }, 'this needs dates'],
])('explains %j', (condition, message) =>
  expect(lab.prepare('beers', where(condition))).rejects.toThrow(message),
);
