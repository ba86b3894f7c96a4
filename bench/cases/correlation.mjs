import assert from 'node:assert/strict';
import { atFullSize, breweryCsv, warm, withTable } from '../lib/data.mjs';
import { medianRun, timeCell, timeSql } from '../lib/in-page.mjs';

/** @import { Case, Column } from '../lib/types.js' */

/** @type {Case} */
export default ({ rows, report }) =>
  withTable(breweryCsv(rows), async (app) => {
    /** @type {Column[]} */
    const described = await app.rows('describe brewery');
    const columns = described
      .filter(({ column_type }) => /INT|DOUBLE|DECIMAL/.test(column_type))
      .map(({ column_name }) => column_name);
    const pairs = columns.flatMap((a, index) => columns.slice(index + 1).map((b) => [a, b]));
    await warm(app, columns);
    const sql = `select ${pairs.map(([a, b]) => `corr(${a}, ${b}) as "${a} ${b}"`)} from brewery`;
    const peer = await medianRun(() => timeSql(app, sql));

    const ours = await medianRun(() =>
      timeCell(app, { name: 'links', kind: 'correlation', input: 'brewery', columns }),
    );
    /** @type {{ column_a: string, column_b: string, r: number }[]} */
    const found = await app.rows('from links_pairs');
    assert.equal(found.length, pairs.length);
    for (const { column_a, column_b, r } of found)
      assert(Math.abs(r - Number(peer.rows[0][`${column_a} ${column_b}`])) < 1e-10);
    const work = `Correlation of ${columns.length} columns`;
    report({
      work,
      ...ours,
      peer: `${pairs.length} corr() aggregates`,
      peerMs: peer.ms,
      atMost: atFullSize(rows, 1 / 3),
    });
  });
