import { describe, expect, test } from 'vitest';
import { nearestNeighbours } from '../../../src/ml/projection/neighbours';
import { affinitiesAt, tsne } from '../../../src/ml/projection/tsne';
import { umap } from '../../../src/ml/projection/umap';
import { asColumns, blobs, squaredDistance, tableOf } from '../cluster/tables';

test('neighbours are the nearest other rows, in order', () => {
  const table = tableOf(150, 3, 1, (random) => random.next());
  const expected = table.map((row, at) =>
    [...table.keys()]
      .filter((other) => other !== at)
      .sort((a, b) => squaredDistance(row, table[a]) - squaredDistance(row, table[b]))
      .slice(0, 7),
  );
  expect(nearestNeighbours(asColumns(table), 7).indices).toEqual(expected);
});

test('affinities have the perplexity asked for, at any scale', () => {
  for (const scale of [1e-6, 1, 1e6]) {
    const weights = affinitiesAt(
      10,
      Array.from({ length: 30 }, (_, index) => scale * (1 + index)),
    );
    expect(Math.exp(-weights.reduce((sum, p) => sum + p * Math.log(p), 0))).toBeCloseTo(10, 3);
  }
});

describe.each([
  ['t-SNE', tsne],
  ['UMAP', umap],
])('%s', (_name, project) => {
  const options = { neighbours: 15, seed: 1, onProgress: () => undefined };

  test('keeps blobs apart and reports its progress', () => {
    const shares = [];
    const { x, y } = project(asColumns(blobs(241, 6, 1, { width: 5 })), {
      ...options,
      onProgress: (share) => shares.push(share),
    });
    const strangers = nearestNeighbours([x, y], 5).indices.flatMap((near, row) =>
      near.filter((other) => other % 6 !== row % 6),
    );
    expect(strangers).toEqual([]);
    expect(shares.at(-1)).toBeGreaterThan(0.9);
  });

  test('is repeatable, and finite where rows are equal', () => {
    const columns = asColumns(tableOf(60, 2, 1, (random) => random.below(2)));
    const layout = project(columns, options);
    expect([...layout.x, ...layout.y].every(Number.isFinite)).toBe(true);
    expect(project(columns, options)).toEqual(layout);
  });
});
