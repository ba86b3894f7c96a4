import { indices, ranges, sum } from '../arrays';
import type { Design } from '../estimator';
import { BLOCK_ROWS, blockBinner, strideOf, type Edges } from './bins';
import { startTreeKernel } from './kernel';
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

/** Makes a function that tells `visit`, block by block and tree by tree, which leaf each row reaches. */
export function leafFinder({ edges, trees }: Ensemble) {
  const { kernel, views } = startTreeKernel({
    nodes: [Uint32Array, sum(trees.map((tree) => tree.nodes.length))],
    bins: [Uint8Array, BLOCK_ROWS * strideOf(edges)],
    leaves: [Uint32Array, BLOCK_ROWS],
  });
  kernel.attach(views.bins.byteOffset, strideOf(edges), 0, 0, 0);
  let next = 0;
  const roots = trees.map(({ nodes }) => {
    views.nodes.set(nodes, next);
    return views.nodes.byteOffset + 4 * ((next += nodes.length) - nodes.length);
  });
  const binBlock = blockBinner(edges);

  return (x: Design, visit: (tree: number, leaves: Uint32Array, firstRow: number) => void): void => {
    const all = indices(x.rows);
    for (const [from, to] of ranges(x.rows, BLOCK_ROWS)) {
      binBlock(x.take(all.subarray(from, to)), views.bins);
      const leaves = views.leaves.subarray(0, to - from);
      trees.forEach(({ depth }, index) => {
        kernel.descend(roots[index]!, depth, to - from, leaves.byteOffset);
        visit(index, leaves, from);
      });
    }
  };
}

function addValues(
  { values }: Tree,
  leaves: Uint32Array,
  out: Float64Array,
  at: number,
  width: number,
): void {
  for (let row = 0; row < leaves.length; row++, at += width) out[at]! += values[leaves[row]!]!;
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

export function ensembleScorer(ensemble: Ensemble): (x: Design) => Float64Array {
  const { trees, base, scale } = ensemble;
  const width = base.length;
  const findLeaves = leafFinder(ensemble);
  return (x) => {
    const out = new Float64Array(x.rows * width);
    findLeaves(x, (index, leaves, firstRow) => {
      const tree = trees[index]!;
      if (tree.classes) addShares(tree, leaves, out, firstRow * width, width);
      else addValues(tree, leaves, out, firstRow * width + (index % width), width);
    });
    for (let at = 0; at < out.length; at++) out[at] = base[at % width]! + scale * out[at]!;
    return out;
  };
}
