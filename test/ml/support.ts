import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { indices } from '../../src/lib/arrays';
import { Helper } from '../../src/ml/helper';
import { fitPipeline, scorerOf } from '../../src/ml/pipeline/pipeline';
import { runStudy } from '../../src/ml/study/study';
import { textCollector } from '../../src/ml/text/tokens';
import { Random } from '../../src/stats/random';
import { realFile } from '../support/real-data';

const workersOf = (size) => Array.from({ length: size }, () => new Helper());

/** A frame from plain columns: numbers, strings for categories, or `{ text }`. */
export function frameOf(columns) {
  const built = Object.entries(columns).map(([name, values]) => {
    if (values.text) {
      const collector = textCollector(name, values.pairs ?? true);
      values.text.forEach(collector.add);
      return collector.finish();
    }
    if (!values.some((value) => typeof value === 'string')) {
      return { kind: 'number', name, values: Float64Array.from(values) };
    }
    const levels = [...new Set(values)].filter((level) => level !== null);
    const codes = Float64Array.from(values, (value) => (value === null ? NaN : levels.indexOf(value)));
    return { kind: 'category', name, levels, values: codes };
  });
  return { rows: built[0].values?.length ?? built[0].starts.length - 1, columns: built };
}

export const problemOf = (columns, y, classes = 0) => ({
  frame: frameOf(columns),
  y: Float64Array.from(y),
  classes,
});

/** Normal columns a, b, c and so on, with a target made from each row. */
export function generated({ rows, width = 4, classes = 0, seed = 1 }, target) {
  const random = new Random(seed, 99);
  const table = Array.from({ length: rows }, () => Array.from({ length: width }, () => random.normal()));
  const names = [...'abcdefghijklmnop'].slice(0, width);
  const columns = Object.fromEntries(names.map((name, at) => [name, table.map((row) => row[at])]));
  return problemOf(
    columns,
    table.map((row) => target(row, random)),
    classes,
  );
}

export async function fit(
  problem,
  algorithm,
  settings = {},
  { rows, workers = 1, seed = 1, balanced = false } = {},
) {
  const recipe = { algorithm, settings, balanced };
  const context = { seed, workers: workersOf(workers) };
  const pipeline = await fitPipeline(problem, rows ?? indices(problem.frame.rows), recipe, context);
  return { pipeline, score: scorerOf(pipeline) };
}

const PLAN = {
  settings: {},
  grid: {},
  balanced: false,
  split: 'stratified',
  testShare: 0.3,
  evaluation: 'auto',
  search: 'auto',
  folds: 5,
  sample: true,
  explainRows: 0,
  seed: 1,
};

export const study = (problem, plan = {}, { splitKeys, workers = 1 } = {}) =>
  runStudy({ problem, plan: { ...PLAN, ...plan }, splitKeys }, workersOf(workers));

export const scoreOf = ({ findings }, name) => findings.metrics.find(({ metric }) => metric === name).score;

export function whiteWine(task, { distinct = true } = {}) {
  const [header, ...lines] = readFileSync(realFile('wine/winequality-white.csv'), 'utf8')
    .trim()
    .split(/\r?\n/);
  const table = (distinct ? [...new Set(lines)] : lines).map((line) => line.split(';').map(Number));
  const names = header.replaceAll('"', '').split(';').slice(0, -1);
  const columns = Object.fromEntries(names.map((name, at) => [name, table.map((row) => row[at])]));
  const quality = table.map((row) => row.at(-1));
  return task === 'regression'
    ? problemOf(columns, quality)
    : problemOf(
        columns,
        quality.map((score) => score - 3),
        7,
      );
}

export function expectClose(actual, expected, tolerance) {
  expect([...actual]).toEqual(expected.map((value) => expect.closeTo(value, -Math.log10(2 * tolerance))));
}
