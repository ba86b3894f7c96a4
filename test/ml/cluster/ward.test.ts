import fc from 'fast-check';
import { agnes } from 'ml-hclust';
import { expect, test } from 'vitest';
import { topOfTree } from '../../../src/ml/cluster/dendrogram';
import { cutTree, wardTree } from '../../../src/ml/cluster/ward';
import { asRows, grouping, tableOf } from './tables';

test("Ward's tree has the heights and the cuts of ml-hclust", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 6, max: 50 }), (seed, rows) => {
      const table = tableOf(rows, 3, seed, (random) => Math.fround(random.normal()));
      const theirs = agnes(table, { method: 'ward2' });
      const heights = [];
      theirs.traverse((node) => node.isLeaf || heights.push(node.height));
      const merges = wardTree(asRows(table));
      heights.sort((a, b) => a - b).forEach((height, at) => expect(merges[at].height).toBeCloseTo(height, 9));
      const branches = theirs.group(4).children.map((branch) => branch.indices());
      const labels = table.map((_, row) => branches.findIndex((branch) => branch.includes(row)));
      expect(grouping(cutTree(merges, 4))).toEqual(grouping(labels));
    }),
    { numRuns: 20 },
  );
});

test('ties do not stall the chain', () => {
  const grid = tableOf(64, 2, 0, (_random, column, row) => (row >> (2 * column)) & 3);
  expect(wardTree(asRows(grid)).at(-1).size).toBe(64);
});

test('the top of the tree accounts for every row', () => {
  const merges = wardTree(asRows(tableOf(100, 2, 1, (random) => random.next())));
  const leavesOf = (branch) => branch.children?.flatMap(leavesOf) ?? [branch.size];
  const sizes = leavesOf(topOfTree(merges, 12));
  expect([sizes.length, sizes.reduce((sum, size) => sum + size)]).toEqual([12, 100]);
  expect(leavesOf(topOfTree(merges, 500))).toHaveLength(100);
});
