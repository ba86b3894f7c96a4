import assert from 'node:assert/strict';
import { atFullSize, breweryCsv, warm, withTable } from '../lib/data.mjs';
import { medianRun, timeCell, timeSql } from '../lib/in-page.mjs';

export default ({ rows, report }) =>
  withTable(breweryCsv(rows), async (app) => {
    const columns = (await app.rows('describe brewery'))
      .filter(({ column_type }) => /INT|DOUBLE|DECIMAL/.test(column_type))
      .map(({ column_name }) => column_name);
    const pairs = columns.flatMap((a, index) => columns.slice(index + 1).map((b) => [a, b]));
    await warm(app, columns);
    const sql = `select ${pairs.map(([a, b]) => `corr(${a}, ${b}) as "${a} ${b}"`)} from brewery`;
    const peer = await medianRun(() => timeSql(app, sql));

    const ours = await medianRun(() =>
      timeCell(app, { name: 'links', kind: 'correlation', input: 'brewery', columns }),
    );
    const found = await app.rows('from links_pairs');
    assert.equal(found.length, pairs.length);
    for (const { column_a, column_b, r } of found)
      assert(Math.abs(r - peer.rows[0][`${column_a} ${column_b}`]) < 1e-10);
    const work = `Correlation of ${columns.length} columns`;
    report({
      work,
      ...ours,
      peer: `${pairs.length} corr() aggregates`,
      peerMs: peer.ms,
      atMost: atFullSize(rows, 1 / 3),
    });
  });
