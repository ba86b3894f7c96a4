import assert from 'node:assert/strict';
import { atFullSize, breweryCsv, warm, withTable } from '../lib/data.mjs';
import { medianRun, timeCell } from '../lib/in-page.mjs';
import { measure } from '../lib/measure.mjs';

/** @import { Case, Column } from '../lib/types.js' */

const NUMERIC = /INT|DOUBLE|DECIMAL/;

/**
 * What a person would write for one column's figures. All columns in one query do not fit in memory.
 * @param {Column} column
 */
function plainSql({ column_name, column_type }) {
  const column = `"${column_name}"`;
  const counts = `count(*) - count(${column}) as missing, count(distinct ${column}) as distinct_values, min(${column}), max(${column})`;
  const quartiles = `quantile_cont(${column}, [0.25, 0.5, 0.75]) as quartiles`;
  if (NUMERIC.test(column_type))
    return `select ${counts}, ${quartiles}, avg(${column}), stddev(${column}) from brewery`;
  return `select ${counts}, ${column_type === 'VARCHAR' ? `mode(${column})` : quartiles} from brewery`;
}

/** @type {Case} */
export default ({ rows, report }) =>
  withTable(breweryCsv(rows), async (app) => {
    /** @type {Column[]} */
    const columns = await app.rows('describe brewery');
    await warm(
      app,
      columns.map(({ column_name }) => column_name),
    );
    const peer = await measure(async () => {
      /** @type {{ distinct_values: number, quartiles: number[] }[]} */
      const figures = [];
      for (const column of columns)
        figures.push(.../** @type {typeof figures} */ (await app.rows(plainSql(column))));
      return figures;
    });
    const ours = await medianRun(() =>
      timeCell(app, { name: 'overview', kind: 'profile', input: 'brewery' }),
    );
    (await app.rows('from overview')).forEach(({ distinct_values, median }, index) => {
      assert.equal(distinct_values, peer.value[index].distinct_values);
      if (median !== null) assert(Math.abs(Number(median) / peer.value[index].quartiles[1] - 1) < 1e-12);
    });
    report({
      work: 'Profile',
      ...ours,
      peer: 'plain SQL, without histograms',
      peerMs: peer.ms,
      atMost: atFullSize(rows, 1),
    });
  });
