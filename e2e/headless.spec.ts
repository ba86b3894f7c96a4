import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, test } from './support/test';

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
  expect(stderr).toMatch(/total: There is no column "gallons"/);
});
