import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  columnMeans,
  comomentsOf,
  correlationMatrix,
  countMatrix,
  covarianceMatrix,
  mergeComoments,
} from '../../src/stats/covariance';
import { Random } from '../../src/stats/random';

const columnsOf = (...lists) => lists.map((list) => Float64Array.from(list));

function textbookCovariance(x, y, keep) {
  const rows = [...x.keys()].filter(keep);
  const mean = (column) => rows.reduce((sum, row) => sum + column[row], 0) / rows.length;
  const [meanX, meanY] = [mean(x), mean(y)];
  return rows.reduce((sum, row) => sum + (x[row] - meanX) * (y[row] - meanY), 0) / (rows.length - 1);
}

describe('covariance', () => {
  test("matches the figures of Anscombe's first data set", () => {
    const moments = comomentsOf(
      columnsOf(
        [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5],
        [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68],
      ),
    );
    expect(columnMeans(moments)[0]).toBeCloseTo(9, 12);
    expect(covarianceMatrix(moments)[0]).toEqual([expect.closeTo(11, 12), expect.closeTo(5.501, 12)]);
    expect(correlationMatrix(moments)[1]).toEqual([expect.closeTo(0.81642, 5), 1]);
  });

  test.each(['listwise', 'pairwise'])('%s: batches cut anywhere give the two-pass result', (gaps) => {
    const cases = [
      fc.nat(),
      fc.integer({ min: 50, max: 3000 }),
      fc.nat(3000),
      fc.constantFrom(0, 0.001, 0.2),
    ];
    fc.assert(
      fc.property(...cases, (seed, rows, cut, gapShare) => {
        const random = new Random(seed);
        const value = (row) => (random.next() < gapShare ? NaN : random.normal() + row / 500);
        const columns = [0, 1, 2].map(() => Float64Array.from({ length: rows }, (_, row) => value(row)));
        const batches = [columns.map((c) => c.slice(0, cut)), columns.map((c) => c.slice(cut))];
        const parts = batches.map((batch) => comomentsOf(batch, gaps));
        const found = covarianceMatrix(mergeComoments(3, parts));
        for (const [i, x] of columns.entries()) {
          for (const [j, y] of columns.entries()) {
            const needed = gaps === 'listwise' ? columns : [x, y];
            const keep = (row) => needed.every((column) => !Number.isNaN(column[row]));
            expect(found[i][j]).toBeCloseTo(textbookCovariance(x, y, keep), 10);
          }
        }
      }),
      { numRuns: 30 },
    );
  });

  test('keeps its digits beside a large offset', () => {
    const column = Float64Array.from({ length: 3001 }, (_, row) => 1e9 + (row ? (row % 2) * 2 - 1 : 0));
    expect(covarianceMatrix(comomentsOf([column]))[0][0]).toBeCloseTo(1, 9);
  });

  test('a column that is constant over the shared rows has no correlation', () => {
    const columns = columnsOf(
      [0.1, 0.1, 0.1, 7],
      [1, 2, 4, Infinity],
      [0.3, 0.3, 0.3, 0.3],
      [NaN, NaN, NaN, NaN],
    );
    const moments = comomentsOf(columns, 'pairwise');
    expect(correlationMatrix(moments)[0]).toEqual([1, NaN, NaN, NaN]);
    expect(countMatrix(moments)[0]).toEqual([4, 3, 4, 0]);
    expect(columnMeans(moments)[3]).toBeNaN();
  });
});
