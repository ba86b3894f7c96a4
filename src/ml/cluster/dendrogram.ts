import type { Merge } from './ward';

/** A branch of the top of Ward's tree. One without children stands for all the rows below it. */
export interface Branch {
  height: number;
  size: number;
  /** One of its rows, by which to find the cluster that it ended up in. */
  row: number;
  children?: [Branch, Branch];
}

/** The last merges of the tree, as far down as it has `leaves` branches. */
export function topOfTree(merges: readonly Merge[], leaves: number): Branch {
  const rows = merges.length + 1;
  const anyRow = (node: number): number => {
    while (node >= rows) node = merges[node - rows]!.left;
    return node;
  };
  const branchAt = (node: number): Branch => {
    const merge = merges[node - rows];
    const row = anyRow(node);
    if (!merge || node < 2 * rows - leaves) return { height: 0, size: merge?.size ?? 1, row };
    return {
      height: merge.height,
      size: merge.size,
      row,
      children: [branchAt(merge.left), branchAt(merge.right)],
    };
  };
  return branchAt(2 * rows - 2);
}
