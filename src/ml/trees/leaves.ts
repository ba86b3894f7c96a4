import wasm from '../../kernels/leaves';
import { indices, ranges, sum } from '../../lib/arrays';
import { startKernel, type Layout } from '../../lib/kernel';
import type { Design } from '../estimator';
import { BLOCK_ROWS, blockBinner, strideOf, type Edges } from './bins';
import type { Tree } from './tree';

type Descent = (
  flights: number,
  width: number,
  count: number,
  nodes: number,
  extent: number,
  leaves: number,
) => void;

/** See workers/kernels/leaves.ts. */
interface LeafKernel {
  formFlights(bins: number, width: number, count: number, flights: number): void;
  descend: Descent;
  descendSmall: Descent;
  addValues(leaves: number, count: number, values: number, sums: number, step: number): void;
}

/** Up to a full tree of depth 7, trying every split is the quicker way. */
const SMALL_TREE_NODES = 255;

const startLeafKernel = <L extends Layout>(layout: L) => startKernel<LeafKernel, L>(wasm, layout);

/** Some neighbouring rows, ready to go down the trees. */
export interface Block {
  firstRow: number;
  /** The leaf that each row reaches, until the next call. */
  leavesOf: (tree: number) => Uint32Array;
  /** For each row and output, the sum of its leaves' values, for trees that take the outputs in turn. */
  sums: () => Float64Array;
}

/** Makes a function that goes through a design block by block. */
export function blockReader(edges: Edges, trees: Tree[], outputs = 0): (x: Design) => Generator<Block> {
  const width = strideOf(edges);
  const nodeCount = sum(trees.map(({ nodes }) => nodes.length / 2));
  const { kernel, views } = startLeafKernel({
    nodes: [Uint32Array, 2 * nodeCount],
    values: [Float32Array, outputs && nodeCount],
    bins: [Uint8Array, BLOCK_ROWS * width],
    flights: [Uint8Array, BLOCK_ROWS * width],
    leaves: [Uint32Array, BLOCK_ROWS],
    sums: [Float64Array, BLOCK_ROWS * outputs],
  });
  const [flights, leaves] = [views.flights.byteOffset, views.leaves.byteOffset];
  let nextNode = 0;
  const placed = trees.map(({ nodes, values, depth }) => {
    const [first, size] = [nextNode, nodes.length / 2];
    nextNode += size;
    views.nodes.set(nodes, 2 * first);
    if (outputs) views.values.set(values, first);
    return {
      root: views.nodes.byteOffset + 8 * first,
      values: views.values.byteOffset + 4 * first,
      size,
      depth,
    };
  });
  const binBlock = blockBinner(edges);

  function leavesOf(tree: number, count: number): Uint32Array {
    const { root, size, depth } = placed[tree]!;
    if (size <= SMALL_TREE_NODES) kernel.descendSmall(flights, width, count, root, size, leaves);
    else kernel.descend(flights, width, count, root, depth, leaves);
    return views.leaves.subarray(0, count);
  }

  function sums(count: number): Float64Array {
    const totals = views.sums.subarray(0, count * outputs).fill(0);
    placed.forEach(({ values }, tree) => {
      leavesOf(tree, count);
      kernel.addValues(leaves, count, values, totals.byteOffset + 8 * (tree % outputs), 8 * outputs);
    });
    return totals;
  }

  return function* (x) {
    const all = indices(x.rows);
    for (const [from, to] of ranges(x.rows, BLOCK_ROWS)) {
      binBlock(x.take(all.subarray(from, to)), views.bins);
      kernel.formFlights(views.bins.byteOffset, width, to - from, flights);
      yield { firstRow: from, leavesOf: (tree) => leavesOf(tree, to - from), sums: () => sums(to - from) };
    }
  };
}
