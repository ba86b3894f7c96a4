import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, needsRealData, realFile, test } from './support/test';

function file(name, content) {
  const path = test.info().outputPath(name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

const headless = (...args) =>
  spawnSync('npm', ['run', '-s', 'headless', '--', ...args], { encoding: 'utf8' });
const batches = () => file('Brew Log.csv', 'day,litres,site\n2024-02-29,1.25,Köln\n2024-03-01,,Köln\n');
const notebook = (...cells) => file('notebook.json', { version: 1, cells });

test('prints the first table as JSON, and warnings apart from it', () => {
  const cells = notebook({ name: 'overview', kind: 'profile', input: 'brew_log' });
  const { status, stdout, stderr } = headless('--notebook', cells, batches());
  expect(stderr).toContain('warning: overview: The same value on every row in site.');
  expect([status, JSON.parse(stdout)]).toEqual([
    0,
    [
      { day: '2024-02-29', litres: 1.25, site: 'Köln' },
      { day: '2024-03-01', litres: null, site: 'Köln' },
    ],
  ]);
});

test('exits with 1 and the message when a cell fails', () => {
  const cells = notebook({ name: 'total', kind: 'sql', query: 'select sum(gallons) from brew_log' });
  const { status, stdout, stderr } = headless('--notebook', cells, '--sql', 'select 1', batches());
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/total: .*"gallons" not found/);
});

test('a short notebook runs on the defaults of each kind', { tag: '@long' }, () => {
  needsRealData();
  const cells = notebook(
    { name: 'wine', kind: 'sql', query: 'select distinct * from winequality_white' },
    { name: 'families', kind: 'cluster', input: 'wine', features: ['alcohol', 'density'], k: 3 },
    { name: 'axes', kind: 'pca', input: 'wine', features: ['alcohol', 'density', 'pH'] },
    {
      name: 'grade',
      kind: 'model',
      input: 'wine',
      target: 'quality',
      task: 'classification',
      algorithm: 'logistic',
    },
    { name: 'acid', kind: 'control', input: 'wine', value: 'pH', chart: 'individuals', lsl: 2.8, usl: 3.8 },
  );
  const sql = `select (select count(cluster) from families) as wines, k, (select sum(variance_ratio) from axes_components) as variance,
    g.metric, g.score, g.baseline, g.verdict, center - (select avg(pH) from wine) as off_centre, cp * 6 * sigma as tolerance
    from families_summary, grade_summary as g, acid_summary`;
  const { stdout, stderr, status } = headless(
    '--notebook',
    cells,
    '--sql',
    sql,
    realFile('wine/winequality-white.csv'),
  );
  expect(status, stderr).toBe(0);
  const [{ score, ...figures }] = JSON.parse(stdout);
  expect(Math.abs(score - 0.542)).toBeLessThan(0.03);
  expect(figures).toEqual({
    wines: 3961,
    k: 3,
    variance: expect.closeTo(1, 9),
    metric: 'accuracy',
    baseline: expect.closeTo(0.452, 2),
    verdict: 'signal',
    off_centre: expect.closeTo(0, 9),
    tolerance: expect.closeTo(3.8 - 2.8, 9),
  });
});
