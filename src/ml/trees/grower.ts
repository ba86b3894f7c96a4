import { indices } from '../../lib/arrays';
import { Random } from '../../stats/random';
import type { Settings } from '../settings';
import type { Binned } from './bins';
import { bestCut, histogramLength, loadRows, startsOf, type Split } from './histogram';
import { Branches, type Tree } from './tree';

export interface GrowerJob {
  binned: Binned;
  /** Class numbers, or standardised values. */
  y: Float32Array;
  classes: number;
  weights?: Float32Array;
  settings: Settings;
  bootstrap: boolean;
  seed: number;
}

export interface Grown {
  tree: Tree;
  /** The fall in impurity that each column brought. */
  gains: Float64Array;
}

/** From this many rows, one pass for all columns beats a pass for each. */
const HISTOGRAM_ROWS = 1024;
const LEAST_GAIN = 1e-9;

/** Makes a function that grows tree number `index` by CART (Breiman et al., 1984), on binned columns. */
export function treeGrower({ binned, y, classes, weights, settings, bootstrap, seed }: GrowerJob) {
  const { rows: rowCount, sizes } = binned;
  const { kernel, views, fillHistogram } = loadRows(binned, {
    labels: [Uint16Array, classes ? rowCount : 0],
    table: [Float64Array, 256 * (classes + 2)],
    totals: [Float64Array, classes + 2],
    lefts: [Float64Array, classes + 2],
    present: [Uint16Array, classes],
    places: [Uint16Array, classes],
  });
  const { rows, pairs, labels, table, totals, lefts, present, places } = views;
  if (classes) labels.set(y);
  kernel.attachSearch(
    labels.byteOffset,
    table.byteOffset,
    totals.byteOffset,
    lefts.byteOffset,
    present.byteOffset,
    places.byteOffset,
  );

  const histogram = new Float64Array(histogramLength(sizes));
  const starts = startsOf(sizes);
  const { minLeaf, featureShare } = settings;
  const tries = Math.max(1, Math.floor(featureShare ? featureShare * sizes.length : Math.sqrt(sizes.length)));
  const entropy = settings.criterion === 'entropy';
  const rules = { leastWeight: minLeaf, damping: 0 };
  const draws = new Uint8Array(rowCount);

  /** Fills the root. A row that was drawn twice appears once, with twice the weight. */
  function drawRows(random: Random): number {
    draws.fill(bootstrap ? 0 : 1);
    if (bootstrap) for (let draw = 0; draw < rowCount; draw++) draws[random.below(rowCount)]!++;
    let count = 0;
    for (let row = 0; row < rowCount; row++) {
      const weight = draws[row]! * (weights ? weights[row]! : 1);
      pairs[2 * row] = weight * y[row]!;
      pairs[2 * row + 1] = weight;
      rows[count] = row;
      count += +(weight > 0);
    }
    return count;
  }

  /** Tries columns in random order. One that cannot split the node does not count as a try. */
  function search(from: number, to: number, order: Uint32Array, random: Random): Split | undefined {
    const atOnce = !classes && to - from >= HISTOGRAM_ROWS && 4 * tries >= order.length;
    if (atOnce) fillHistogram(from, to, histogram);
    let best: Split | undefined;
    for (let place = 0, tried = 0; place < order.length && tried < tries; place++) {
      const other = tries < order.length ? place + random.below(order.length - place) : place;
      const feature = order[other]!;
      order[other] = order[place]!;
      order[place] = feature;
      const cut = atOnce
        ? bestCut(
            histogram,
            starts[feature]!,
            sizes[feature]!,
            { sum: totals[0]!, weight: totals[1]! },
            rules,
          )
        : undefined;
      const gain = cut?.gain ?? searchColumn(from, to, feature);
      if (gain >= 0) tried++;
      if (gain > (best?.gain ?? LEAST_GAIN)) best = { feature, bin: cut?.bin ?? kernel.splitBin(), gain };
    }
    return best;
  }

  function searchColumn(from: number, to: number, feature: number): number {
    return classes
      ? kernel.searchClasses(from, to, feature, minLeaf, entropy)
      : kernel.searchValues(from, to, feature, minLeaf);
  }

  return (index: number): Grown => {
    const random = new Random(seed, index);
    const order = indices(sizes.length);
    const branches = new Branches();
    const gains = new Float64Array(sizes.length);
    const bounds = [0, drawRows(random)];
    const values: number[] = [];
    const leafLabels: number[] = [];
    const leafStarts = [0];
    for (let node = 0; node < branches.depths.length; node++) {
      const from = bounds[2 * node]!;
      const to = bounds[2 * node + 1]!;
      const classCount = classes ? kernel.openClasses(from, to) : 0;
      if (!classes) kernel.openValues(from, to);
      const mayGrow = classCount !== 1 && to - from > 1 && branches.depths[node]! < settings.depth;
      const split = mayGrow ? search(from, to, order, random) : undefined;
      if (split) {
        const middle = kernel.partition(from, to, split.feature, split.bin);
        branches.split(node, split);
        bounds.push(from, middle, middle, to);
        gains[split.feature]! += split.gain;
      }
      if (!classes) values.push(totals[0]! / totals[1]!);
      let weight = 0;
      for (let place = 0; !split && place < classCount; place++) weight += totals[place]!;
      for (let place = 0; !split && place < classCount; place++) {
        leafLabels.push(present[place]!);
        values.push(totals[place]! / weight);
      }
      leafStarts.push(leafLabels.length);
    }
    const tree = branches.finish(values);
    if (classes) tree.classes = { starts: new Uint32Array(leafStarts), labels: new Uint16Array(leafLabels) };
    return { tree, gains };
  };
}
