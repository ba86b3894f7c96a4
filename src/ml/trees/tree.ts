import type { Split } from './histogram';

/** A fitted tree. Node 0 is the root, and a right child follows its left sibling. */
export interface Tree {
  /** Two numbers a node: `feature << 8 | bin`, and its left child. A leaf is its own child. */
  nodes: Uint32Array;
  depth: number;
  /** A value for each node. With `classes`, the share of each class in each leaf. */
  values: Float32Array;
  /** Node n has the `labels` and `values` from `starts[n]` up to `starts[n + 1]`. */
  classes?: { starts: Uint32Array; labels: Uint16Array };
}

/** No bin is above this, so a row that reaches a leaf stays there. */
export const LEAF_BIN = 255;

export function splitOf({ nodes }: Tree, node: number) {
  const left = nodes[2 * node + 1]!;
  return left === node ? undefined : { feature: nodes[2 * node]! >> 8, bin: nodes[2 * node]! & 255, left };
}

/** The shape of a growing tree. It starts as one leaf. */
export class Branches {
  private readonly nodes = [LEAF_BIN, 0];
  readonly depths = [0];

  /** Returns the left child. */
  split(node: number, { feature, bin }: Split): number {
    const left = this.depths.length;
    this.nodes[2 * node] = (feature << 8) | bin;
    this.nodes[2 * node + 1] = left;
    this.nodes.push(LEAF_BIN, left, LEAF_BIN, left + 1);
    this.depths.push(this.depths[node]! + 1, this.depths[node]! + 1);
    return left;
  }

  /** Nodes are split level by level, so the last is the deepest. */
  finish(values: number[]): Tree {
    return {
      nodes: new Uint32Array(this.nodes),
      depth: this.depths.at(-1)!,
      values: new Float32Array(values),
    };
  }
}
