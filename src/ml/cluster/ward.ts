import { rowCount, type Rows } from './points';

/** Joins two nodes. Nodes below the row count are rows; merge i makes node `rows + i`, as in SciPy. */
export interface Merge {
  left: number;
  right: number;
  /** √(2 × the inertia that the merge adds), which for two single rows is their distance. */
  height: number;
  size: number;
}

/**
 * Ward's tree, lowest merge first, by the nearest-neighbour chain (Murtagh, 1983). It needs time in
 * proportion to rows² and no distance matrix; `ml-hclust` needs rows³.
 */
export function wardTree(source: Rows): Merge[] {
  const rows = rowCount(source);
  const groups = new Groups(source);
  const joins: { rows: [number, number]; height: number }[] = [];
  const chain: number[] = [];
  while (joins.length < rows - 1) {
    if (chain.length === 0) chain.push(groups.living[0]!);
    const [last, previous] = [chain.at(-1)!, chain.at(-2)];
    const nearest = groups.nearest(last, previous);
    if (nearest === previous) {
      joins.push({ rows: [last, previous], height: Math.sqrt(2 * groups.cost(last, previous)) });
      groups.join(last, previous);
      chain.length -= 2;
    } else chain.push(nearest);
  }
  const parents = Int32Array.from({ length: 2 * rows - 1 }, (_, node) => node);
  const merges: Merge[] = [];
  const sizeOf = (node: number) => (node < rows ? 1 : merges[node - rows]!.size);
  for (const { rows: pair, height } of joins.sort((a, b) => a.height - b.height)) {
    const [left, right] = [rootOf(parents, pair[0]), rootOf(parents, pair[1])];
    parents[left] = parents[right] = rows + merges.length;
    merges.push({ left, right, height, size: sizeOf(left) + sizeOf(right) });
  }
  return merges;
}

/** Cuts the tree into k branches. Returns the branch of each row. */
export function cutTree(merges: readonly Merge[], k: number): Uint8Array {
  const rows = merges.length + 1;
  const parents = Int32Array.from({ length: 2 * rows - 1 }, (_, node) => node);
  merges
    .slice(0, rows - k)
    .forEach(({ left, right }, index) => (parents[left] = parents[right] = rows + index));
  const roots = Array.from({ length: rows }, (_, row) => rootOf(parents, row));
  const tops = [...new Set(roots)];
  return Uint8Array.from(roots, (root) => tops.indexOf(root));
}

function rootOf(parents: Int32Array, node: number): number {
  for (; parents[node] !== node; node = parents[node]!) parents[node] = parents[parents[node]!]!;
  return node;
}

/** The groups not yet merged, each known by one of its rows. */
class Groups {
  readonly living: number[];
  private readonly means: Float64Array;
  private readonly sizes: Float64Array;
  private readonly width: number;

  constructor(source: Rows) {
    this.width = source.width;
    this.means = new Float64Array(source.values);
    this.sizes = new Float64Array(rowCount(source)).fill(1);
    this.living = [...this.sizes.keys()];
  }

  cost(a: number, b: number): number {
    const { means, sizes, width } = this;
    let squares = 0;
    for (let column = 0; column < width; column++) {
      const difference = means[a * width + column]! - means[b * width + column]!;
      squares += difference * difference;
    }
    return (squares * (sizes[a]! * sizes[b]!)) / (sizes[a]! + sizes[b]!);
  }

  /** `favourite` wins a tie, or the chain could go round for ever. */
  nearest(group: number, favourite: number | undefined): number {
    let best = favourite ?? -1;
    let least = favourite === undefined ? Infinity : this.cost(group, favourite);
    for (const other of this.living) {
      const cost = this.cost(group, other);
      if (cost < least && other !== group) [best, least] = [other, cost];
    }
    return best;
  }

  join(gone: number, kept: number): void {
    const { means, sizes, width } = this;
    sizes[kept]! += sizes[gone]!;
    const share = sizes[gone]! / sizes[kept]!;
    for (let column = 0; column < width; column++) {
      const at = kept * width + column;
      means[at]! += share * (means[gone * width + column]! - means[at]!);
    }
    this.living.splice(this.living.indexOf(gone), 1);
  }
}
