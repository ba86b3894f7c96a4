import type { Design } from '../estimator';
import type { Edges } from './bins';
import { blockReader } from './leaves';
import type { Tree } from './tree';

/** A tree, a forest or boosted trees: each output is its `base`, plus `scale` times the sum of its leaves. */
export interface Ensemble {
  edges: Edges;
  /** Trees without classes take the outputs in turn. */
  trees: Tree[];
  base: Float64Array;
  scale: number;
  /** The fall in impurity that each column brought. */
  gains: Float64Array;
}

function addShares(
  { values, classes }: Tree,
  leaves: Uint32Array,
  out: Float64Array,
  at: number,
  width: number,
): void {
  const { starts, labels } = classes!;
  for (let row = 0; row < leaves.length; row++, at += width) {
    const leaf = leaves[row]!;
    for (let place = starts[leaf]!; place < starts[leaf + 1]!; place++)
      out[at + labels[place]!]! += values[place]!;
  }
}

export function ensembleScorer({ edges, trees, base, scale }: Ensemble): (x: Design) => Float64Array {
  const width = base.length;
  const hasShares = trees.some(({ classes }) => classes);
  const blocksOf = blockReader(edges, trees, hasShares ? 0 : width);
  return (x) => {
    const out = new Float64Array(x.rows * width);
    for (const block of blocksOf(x)) {
      const at = block.firstRow * width;
      if (hasShares) trees.forEach((tree, index) => addShares(tree, block.leavesOf(index), out, at, width));
      else out.set(block.sums(), at);
    }
    for (let at = 0; at < out.length; at++) out[at] = base[at % width]! + scale * out[at]!;
    return out;
  };
}
