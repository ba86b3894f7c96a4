import { argMax, pick, sum } from '../../lib/arrays';
import { designOf, termsOf, type Term } from '../pipeline/design';
import type { Pipeline, Problem } from '../pipeline/pipeline';
import type { Ensemble } from '../trees/ensemble';
import { blockReader } from '../trees/leaves';
import { splitOf } from '../trees/tree';

export interface OutlineNode {
  node: number;
  depth: number;
  parent?: number;
  /** The test that leads here from the parent. */
  rule?: { term: Term; cut: number; above: boolean };
  rows: number;
  /** The mean, or the class that this node would answer. */
  prediction: number;
  /** That class's share of the node's rows. */
  share?: number;
}

export const MOST_NODES = 2047;

/** The top of a decision tree, with what its training rows say at each node. */
export function outlineTree(
  pipeline: Pipeline,
  { frame, y, classes }: Problem,
  rows: Uint32Array,
): OutlineNode[] {
  if (pipeline.algorithm !== 'tree') return [];
  const ensemble = pipeline.state as Ensemble;
  const tree = ensemble.trees[0]!;
  const terms = termsOf(pipeline);
  const nodes: OutlineNode[] = [{ node: 0, depth: 0, rows: 0, prediction: 0 }];
  // Deeper nodes count towards their last ancestor that is shown.
  const shownAs = new Uint32Array(tree.nodes.length / 2);
  shownAs.forEach((shown, node) => {
    const split = splitOf(tree, node);
    if (!split) return;
    for (const child of [split.left, split.left + 1]) {
      shownAs[child] = child < MOST_NODES ? child : shown;
      if (child >= MOST_NODES) continue;
      const rule = {
        term: terms[split.feature]!,
        cut: ensemble.edges[split.feature]![split.bin]!,
        above: child > split.left,
      };
      nodes[child] = {
        node: child,
        depth: nodes[node]!.depth + 1,
        parent: node,
        rule,
        rows: 0,
        prediction: 0,
      };
    }
  });

  const truth = pick(y, rows);
  const totals = nodes.map(() => new Float64Array(classes || 1));
  for (const { firstRow, leavesOf } of blockReader(ensemble.edges, [tree])(designOf(pipeline, frame, rows))) {
    leavesOf(0).forEach((leaf, at) => {
      nodes[shownAs[leaf]!]!.rows++;
      totals[shownAs[leaf]!]![classes ? truth[firstRow + at]! : 0]! += classes ? 1 : truth[firstRow + at]!;
    });
  }
  for (const entry of nodes.toReversed()) {
    const own = totals[entry.node]!;
    entry.prediction = classes ? (leafAnswer(tree, entry.node) ?? argMax(own)) : sum(own) / entry.rows;
    if (classes) entry.share = own[entry.prediction]! / entry.rows;
    if (entry.parent === undefined) continue;
    nodes[entry.parent]!.rows += entry.rows;
    own.forEach((total, at) => (totals[entry.parent!]![at]! += total));
  }
  return nodes;
}

/** With class weights, a leaf's answer need not be the commonest class of its rows. */
function leafAnswer({ classes, values }: Ensemble['trees'][number], node: number): number | undefined {
  const [from, to] = [classes!.starts[node]!, classes!.starts[node + 1]!];
  if (from === to) return undefined;
  const top = Math.max(...values.subarray(from, to));
  return Math.min(...classes!.labels.subarray(from, to).filter((_, at) => values[from + at] === top));
}
