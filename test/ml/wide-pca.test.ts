import { PCA } from 'ml-pca';
import { expect, test } from 'vitest';
import { componentsOfColumns } from '../../src/ml/projection/pca';
import { Random } from '../../src/stats/random';

test.each([
  [30, 250],
  [250, 30],
  [310, 320],
])(
  'the components of %i rows and %i columns of noise are those of a full SVD',
  (rows, width) => {
    const random = new Random(rows);
    const columns = Array.from({ length: width }, () => {
      const values = new Float64Array(rows).map(() => random.normal());
      const mean = values.reduce((a, b) => a + b) / rows;
      return values.map((value) => value - mean);
    });
    const full = new PCA(Array.from({ length: rows }, (_, row) => columns.map((column) => column[row])));
    const [shares, vectors] = [full.getExplainedVariance(), full.getEigenvectors()];
    const found = componentsOfColumns(columns);
    expect(found.length).toBeGreaterThanOrEqual(29);
    found.forEach(({ varianceRatio, weights }, index) => {
      expect(varianceRatio).toBeCloseTo(shares[index], 10);
      const cosine = weights.reduce((sum, weight, column) => sum + weight * vectors.get(column, index), 0);
      expect(Math.abs(cosine)).toBeCloseTo(1, 6);
    });
  },
  30_000,
);
