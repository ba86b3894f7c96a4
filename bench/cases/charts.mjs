import assert from 'node:assert/strict';
import { atFullSize, breweryCsv, warm, withTable } from '../lib/data.mjs';
import { medianRun, timeCell, timeSql } from '../lib/in-page.mjs';

/** @import { Case } from '../lib/types.js' */

const [x, y, z, group] = ['pH_Level', 'Quality_Score', 'Temperature', 'Beer_Style'];

// A chart's bare SQL is what a person would write by hand for the same figures, on a table known to be clean.
/** @param {string[]} columns */
const extent = (...columns) =>
  `(select ${columns.map((name) => `min(${name}) as ${name}_0, max(${name}) - min(${name}) as ${name}_span`)} from brewery)`;
/** @param {string} name @param {number} count */
const bin = (name, count) => `floor((${name} - ${name}_0) / ${name}_span * ${count})`;
/** @param {string} name @param {number} count @param {string[]} keys */
const binned = (name, count, ...keys) =>
  `select ${[...keys, bin(name, count)]}, count(*) from brewery, ${extent(name)} group by all`;
/** @param {string} a @param {string} b @param {number} side */
const grid = (a, b, side, figures = 'count(*)') =>
  `select ${bin(a, side)}, ${bin(b, side)}, ${figures} from brewery, ${extent(a, b)} group by all`;
const quartiles = `select ${group}, quantile_cont(${y}, [0.25, 0.5, 0.75]), min(${y}), max(${y}), avg(${y}) from brewery group by all`;
/** @param {string} a @param {string} b @param {number} side */
const scatter = (a, b, side) => [
  grid(a, b, side, `count(*), any_value(${a}), any_value(${b})`),
  `select corr(${a}, ${b}) from brewery`,
];

/** @type {[options: { chart: string, [option: string]: unknown }, ...bareSql: string[]][]} */
const CHARTS = [
  [{ chart: 'histogram', x }, binned(x, 50)],
  [{ chart: 'density', x }, binned(x, 2048)],
  [{ chart: 'box', x: group, y }, quartiles],
  [{ chart: 'violin', x: group, y }, quartiles, binned(y, 2048, group)],
  [{ chart: 'bar', x: group, y }, `select ${group}, avg(${y}), count(*) from brewery group by all`],
  [
    { chart: 'line', x: 'Fermentation_Time', y },
    `select Fermentation_Time, avg(${y}) from brewery group by all order by all`,
  ],
  [
    { chart: 'scatter', x, y },
    ...scatter(x, y, 77),
    `select regr_slope(${y}, ${x}), regr_intercept(${y}, ${x}) from brewery`,
  ],
  [{ chart: 'hexbin', x, y, value: z }, grid(x, y, 32, `count(*), avg(${z})`)],
  [
    { chart: 'heatmap', x: group, y: 'Location', value: y },
    `select ${group}, Location, avg(${y}), count(*) from brewery group by all`,
  ],
  [
    { chart: 'pairs', columns: [x, y, z] },
    ...[x, y, z].map((name) => binned(name, 20)),
    ...scatter(x, y, 54),
    ...scatter(x, z, 54),
    ...scatter(y, z, 54),
  ],
];

/** @type {Case} */
export default ({ rows, report }) =>
  withTable(breweryCsv(rows), async (app) => {
    await warm(app, [x, y, z, group, 'Location', 'Fermentation_Time']);
    for (const [options, ...bareSql] of CHARTS) {
      const name = options.chart;
      const peer = await medianRun(() => timeSql(app, ...bareSql));
      const ours = await medianRun(() =>
        timeCell(app, { name, kind: 'chart', input: 'brewery', ...options }),
      );
      if (!['density', 'line', 'pairs'].includes(name))
        assert.deepEqual(await app.rows(`select sum(count) as rows from ${name}`), [{ rows }]);

      const plot = app.page.locator(`#cell-${name} .js-plotly-plot[aria-busy=false]`);
      const points = await plot.evaluate(
        (/** @type {HTMLElement & { data: { x: unknown[], z?: unknown[][] }[] }} */ { data }) =>
          data.reduce((sum, trace) => sum + (trace.z?.flat() ?? trace.x).length, 0),
      );
      assert(points <= 20_000);
      const work = `Chart: ${name}`;
      report({
        work,
        ...ours,
        peer: 'its bare SQL',
        peerMs: peer.ms,
        atMost: atFullSize(rows, 2),
        note: `${points} points`,
      });
    }
  });
