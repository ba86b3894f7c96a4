import { makeTable, tableToIPC } from 'apache-arrow';
import { afterAll, expect, test } from 'vitest';
import { GrowingTable } from '../../src/engine/growing-table';
import { mountParts } from '../../src/engine/mount';
import { Queries } from '../../src/engine/queries';
import { newEngine, storage } from '../support/node-host';

const engine = newEngine();
afterAll(() => engine.stop());

const partWith = async (odd) => {
  const last = (value, type, usual) => `if(range = 2999 and ${odd}, '${value}'::${type}, ${usual})`;
  const sql = `create table part as select range as __row, nullif(range, 7) / -3 as clean, date '2024-01-01' as day,
    ${last('nan', 'double', 'range')} as nan, ${last('-inf', 'double', 'range')} as low,
    ${last('infinity', 'timestamp', "timestamp '2024-01-01'")} as never from range(3000)`;
  return storage.parts.read(await storage.parts.write((database) => database.run(sql)));
};

test('a column counts as finite only if no part holds a NaN or an infinity', async () => {
  const [plain, odd] = [await partWith(false), await partWith(true)];
  const finiteIn = async (...parts) =>
    (await mountParts(engine, parts)).columns.filter(({ isFinite }) => isFinite).map(({ name }) => name);
  expect(await finiteIn(plain, plain)).toEqual(['clean', 'day', 'nan', 'low', 'never']);
  expect(await finiteIn(plain, odd)).toEqual(['clean', 'day']);
  expect(await finiteIn(odd)).toEqual(['clean', 'day']);
});

test('a stored NaN is a gap, and stored whole numbers have room for arithmetic', async () => {
  const sql = `create table part as select range as __row, [1, 'nan'::float, 'inf'][range + 1] as x,
    100::tinyint as small, 100000::integer as medium, 1::ubigint as unsigned from range(3)`;
  const { relation } = await mountParts(engine, [
    await storage.parts.read(await storage.parts.write((database) => database.run(sql))),
  ]);
  const found = await new Queries(engine).row(
    `select list(x) as xs, max(small + small) as a, max(medium * medium) as b, max(unsigned - 2 * unsigned) as c from ${relation}`,
  );
  expect(found).toEqual({ xs: [1, null, Infinity], a: 200, b: 1e10, c: -1 });
});

test('a NaN that arrives in a growing table is a gap', async () => {
  const table = new GrowingTable(engine, [{ name: 'x', type: 'DOUBLE' }]);
  const rows = makeTable({ __row: BigInt64Array.of(0n, 1n), x: Float64Array.of(1, NaN) });
  await table.append({ arrow: tableToIPC(rows, 'stream') });
  expect(await new Queries(engine).rows(`select x from ${table.relation}`)).toEqual([{ x: 1 }, { x: null }]);
});
