import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mapTablesInSql } from '../../src/engine/table-references';
import { tokenize } from '../../src/engine/tokens';
import { openLab } from '../support/lab';

const lab = openLab();

function tablesIn(sql) {
  const names = new Set();
  mapTablesInSql(sql, (name) => (names.add(name), name));
  return [...names].sort();
}

test.each([
  ['select wine from beer', ['beer']],
  ['from Beer, "White Wine" w', ['White Wine', 'beer']],
  ['select * from a join b on a.x = b.x, c left join d using (x, y) order by p, q', ['a', 'b', 'c', 'd']],
  [
    'select * from (a join b using (x)), (select y, z from c) where y in (select y from d)',
    ['a', 'b', 'c', 'd'],
  ],
  ["select 'from a', $$ from b $$, e'\\' from c' /* from d /* from e */ from f */ from g -- from h", ['g']],
  ['select extract(year from day), trim(both x from y), a is not distinct from b from t', ['t']],
  [
    'with wine as (select * from wine), two(x) as materialized (from wine) select * from two, other',
    ['other', 'wine'],
  ],
  ['with recursive steps as (select 1 union all select * from steps) from steps', []],
  ['select * from main.beer, range(3), lateral (select 1), b: brewery', ['beer', 'brewery']],
  ['from beer select style, abv group by style, abv', ['beer']],
  ['from a union all by name from b', ['a', 'b']],
  ['pivot beer on style, size using count(*)', ['beer']],
  ['unpivot (from beer) on abv, ibu', ['beer']],
  ['select * from beer pivot (sum(abv) for style in (ale, lager)), other', ['beer', 'other']],
  ['summarize beer', ['beer']],
  ['describe select abv from beer', ['beer']],
  ['select * from (values (a), (b)) t(x), beer', ['beer']],
  ['select [x for x in (select list(a) from beer)], t.from, b from t', ['beer', 't']],
  ['show tables', []],
])('%s', (sql, tables) => expect(tablesIn(sql)).toEqual(tables));

test('a rename changes the table and its qualifiers, and no column, string or comment', () => {
  const sql = "select wine.abv, wine, 'wine' from Wine join beer b on b.wine = wine.id -- wine";
  expect(mapTablesInSql(sql, (name) => (name === 'wine' ? 'order' : name))).toBe(
    `select "order".abv, wine, 'wine' from "order" join beer b on b.wine = "order".id -- wine`,
  );
});

test('a generated query gives the same rows after its tables are renamed', async () => {
  // Each table has a column named like the other, to tempt a rename that goes by words alone.
  await lab.addTable('malt', 'select range as hops from range(3)');
  await lab.addTable('hops', 'select range + 1 as hops, 5 as malt from range(3)');
  const { query } = fc.letrec((tie) => ({
    source: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('malt', 'HOPS', '"hops"', 'main.malt'),
      tie('query').map((sql) => `(${sql})`),
    ),
    query: fc
      .tuple(fc.nat(4), tie('source'), tie('source'))
      .map(
        ([shape, a, b]) =>
          [
            `select hops from ${a}`,
            `select hops from ${a} x join ${b} y using (hops)`,
            `select x.hops from ${a} as x, ${b} as y /* from malt */`,
            `select hops from ${a} where hops in (select hops from ${b}) and 'from malt' is distinct from 'x'`,
            `with kept as (from ${a}) select hops from kept union all select hops from ${b}`,
          ][shape],
      ),
  }));
  const queries = fc.sample(query, 40);
  const total = (sql) => lab.row(`select count(*), sum(hops) from (${sql})`);
  const before = await Promise.all(queries.map(total));
  for (const name of ['malt', 'hops']) {
    await lab.addTable(`new ${name}`, `from ${name}`);
    lab.dropTable(name);
  }
  expect(
    await Promise.all(queries.map((sql) => total(mapTablesInSql(sql, (name) => `new ${name}`)))),
  ).toEqual(before);
});

test('any text is split into tokens that run forwards', () =>
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...`"'$e\\-/*(); \n.1aö`, 'from', 'with', 'as') }),
      (text) => {
        tokenize(text).forEach(({ from, to }, index, tokens) =>
          expect(from >= (tokens[index - 1]?.to ?? 0) && to > from).toBe(true),
        );
        expect(mapTablesInSql(text, (name) => name)).toBe(text);
      },
    ),
    { numRuns: 1000 },
  ));

test.each([
  'with ipa as (select 7 as n) select sum(n) as n from feb',
  'with ipa as (select 7 as n) select sum(feb.n * ipa.n) as n from feb, ipa',
  'with ipa as (from feb where n > 1) select sum(a.n + ipa.n) as n from feb a join ipa on true',
  'with recursive ipa(n) as (select min(n) from feb union all select n + 1 from ipa where n < 4) select sum(n) as n from ipa',
  'select sum(feb.n - ipa.n) as n from feb left join (select 7 as n) as ipa on true',
  'select sum(feb.n - ipa.n) as n from feb cross join other ipa',
  'select sum(ipa.n - feb.n) as n from feb as ipa, other as feb',
  'with ipa as (select 7 as n) select count(*) as n from (describe feb), ipa',
])('a table that takes a name of the query’s own is still the one that is read: %s', async (sql) => {
  await lab.addTable('other', 'select 100 as n');
  const answerOn = async (name, query) => {
    await lab.addTable(name, 'select range as n from range(1, 4)');
    return lab.row(query).finally(() => lab.dropTable(name));
  };
  const renaming = (from, to) => (name) => (name === from ? to : name);
  const renamed = mapTablesInSql(sql, renaming('feb', 'ipa'));
  const expected = await answerOn('feb', sql);
  expect(await answerOn('ipa', renamed)).toEqual(expected);
  expect(await answerOn('march', mapTablesInSql(renamed, renaming('ipa', 'march')))).toEqual(expected);
});
