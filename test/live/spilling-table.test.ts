import { makeTable, tableToIPC } from 'apache-arrow';
import { expect, test, vi } from 'vitest';
import { SpillingTable } from '../../src/live/spilling-table';
import { openLab } from '../support/lab';

const lab = openLab();
const LOT = 100;

/** Row ids have gaps, as they do below a filter. */
function lotOf(index) {
  const ids = Uint32Array.from({ length: LOT }, (_, at) => 3 * (index * LOT + at));
  return tableToIPC(makeTable({ __row: ids, half: Float64Array.from(ids, (id) => id / 2) }), 'stream');
}

const contentsOf = (sql) =>
  lab.row(`select count(*) as rows, count(distinct __row) as ids, max(__row) as last,
    bool_and(half = __row / 2) as "isPaired" from (${sql})`);
const lots = (count) => ({
  rows: count * LOT,
  ids: count * LOT,
  last: 3 * (count * LOT - 1),
  isPaired: true,
});
const held = () =>
  lab.row(`select coalesce(sum(estimated_size) filter (database_name = 'memory'), 0)::integer as loose,
    count(*) filter (database_name <> 'memory') as parts from duckdb_tables()`);

test('rows move out of memory into a few parts, and each is read once', { timeout: 90_000 }, async () => {
  const table = new SpillingTable(
    lab.engine,
    lab.storage.parts,
    [{ name: 'half', type: 'double' }],
    2.5 * lotOf(0).length,
  );
  let earlier;
  for (let count = 1; count <= 14; count++) {
    await table.append(lotOf(count - 1));
    expect(await contentsOf(table.sql)).toEqual(lots(count));
    await table.settled();
    if (count === 8) lab.engine.stop();
    if (earlier) expect(await contentsOf(earlier)).toMatchObject({ isPaired: true });
    earlier = table.sql;
  }
  expect(await held()).toEqual({ loose: 2 * LOT, parts: 1 });
  await table.release();
  expect(await held()).toEqual({ loose: 0, parts: 0 });
});

test('a failed write is told until one succeeds, and loses nothing', { timeout: 90_000 }, async () => {
  const table = new SpillingTable(lab.engine, lab.storage.parts, [{ name: 'half', type: 'double' }], 1);
  vi.spyOn(lab.storage.parts, 'write').mockRejectedValueOnce(new Error('The disk is full.'));
  const problems = [];
  for (const lot of [0, 1]) {
    await table.append(lotOf(lot));
    await table.settled();
    problems.push(table.problem);
  }
  expect(problems).toEqual(['The disk is full.', undefined]);
  expect(await contentsOf(table.sql)).toEqual(lots(2));
  await table.release();
});
