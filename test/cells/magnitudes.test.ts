import { expect, test } from 'vitest';
import { openLab } from '../support/lab';

const lab = openLab();

const addScaled = (scale) =>
  lab.addTable(
    't',
    `select sin(i * 7.3) * ${scale} as x, sin(i * 7.3) + sin(i * i) / 5 as y, ['a', 'b'][i % 2 + 1] as g from range(40) as t(i)`,
  );
const run = (cell) => lab.run({ name: 'c', input: 't', ...cell });
const prepare = (step) => ({ kind: 'prepare', steps: [step] });

const REFUSING = [
  ...['histogram', 'density', 'box', 'scatter', 'heatmap'].map((chart) => ({
    kind: 'chart',
    chart,
    x: 'x',
    y: 'y',
  })),
  { kind: 'chart', chart: 'pairs', columns: ['x', 'y'] },
  { kind: 'compare', value: 'x', group: 'g' },
  { kind: 'control', value: 'x' },
  { kind: 'pareto', category: 'g', value: 'x' },
  { kind: 'trend', value: 'x' },
  { kind: 'summarise', measures: [{ aggregate: 'mean', column: 'x' }] },
  { kind: 'browse', like: { values: { x: 0 } } },
  { kind: 'correlation', columns: ['x', 'y'] },
  { kind: 'pca', features: ['x', 'y'] },
  { kind: 'cluster', features: ['x', 'y'] },
  { kind: 'model', target: 'x', features: ['y'] },
  { kind: 'model', target: 'y', features: ['x'] },
  prepare({ step: 'scale', columns: ['x'] }),
  prepare({ step: 'rowMean', columns: ['x', 'y'] }),
  prepare({ step: 'group', measures: [{ measure: 'sd', column: 'x' }] }),
];

test.each([
  ['1.7e308', /"x" has values as large as 1\.\d+e\+308, .* power of ten/],
  ['1e-310', /"x" has no value larger than .*e-31[01], .* power of ten/],
])('a cell that cannot compute with values near %s says so', async (scale, message) => {
  await addScaled(scale);
  for (const cell of REFUSING) await expect(run(cell), JSON.stringify(cell)).rejects.toThrow(message);
});

test.each([1.7e308, 1e-300])('Profile and Browse give the figures of values near %d', async (scale) => {
  await lab.addTable('t', `select unnest([-1, 0.5, 1, 1, 1]) * ${scale} as x`);
  await run({ kind: 'profile' });
  const { mean, sd, q1 } = await lab.row('from c');
  await run({ kind: 'browse', facets: [{ column: 'x', test: 'range' }] });
  const browsed = await lab.row('from c_ranges');
  const expected = [0.5, Math.sqrt(0.75), 0.5, 0.5];
  [mean, sd, q1, browsed.mean].forEach((found, at) => expect(found / scale).toBeCloseTo(expected[at], 12));
});

test('one huge value can be trimmed away, and then no longer counts', async () => {
  await lab.addTable('t', 'select if(i = 0, 1.7e308, i) as x from range(10) as t(i)');
  await lab.run(
    { name: 'p', input: 't', ...prepare({ step: 'outliers', columns: ['x'] }) },
    { name: 's', input: 'p', kind: 'summarise', measures: [{ aggregate: 'mean', column: 'x' }] },
  );
  expect(await lab.row('from s')).toEqual({ mean_x: 5 });
});

test.each([
  [{ kind: 'control', value: 'x', usl: 1e308 }, '"usl" must be between -1e+100 and 1e+100, but is 1e+308.'],
  [{ kind: 'control', value: 'x', limits: [{ center: 1, sigma: 1e-308 }] }, 'A sigma of 1e-308 is too small'],
  [{ kind: 'model', target: 'y', algorithm: 'boosting', learningRate: 50 }, 'must be at most 2 for boosted'],
  [{ kind: 'browse', facets: [{ column: 'x', test: 'values', values: ['a'] }] }, '“a” is not one'],
])('%j is refused in plain words', async (cell, message) => {
  await addScaled(1);
  await expect(run(cell)).rejects.toThrow(message);
});
