import { indices, ranges, spread } from '../../lib/arrays';
import { roundUp } from '../../lib/kernel';
import type { Design } from '../estimator';

/** For each column, the ascending cuts between its bins. A value at a cut belongs below it. */
export type Edges = Float64Array[];

/** A design as bin numbers, row after row. */
export interface Binned {
  rows: number;
  /** Bytes a row: the kernel takes four features a step. */
  stride: number;
  bins: Uint8Array;
  /** How many bins each column has. */
  sizes: number[];
}

/** Enough to place 255 cuts: 128 rows to a bin. */
const EDGE_ROWS = 32_768;
const GUIDE_CELLS = 2048;
export const BLOCK_ROWS = 8192;

export const strideOf = (edges: Edges): number => roundUp(Math.max(1, edges.length), 4);

export function learnEdges(x: Design, bins: number): Edges {
  const sample = x.take(spread(x.rows, EDGE_ROWS));
  const buffer = new Float64Array(sample.rows);
  return Array.from({ length: x.width }, (_, column) => cutsOf(sample.column(column, buffer).sort(), bins));
}

/** A bin for each value where there are few, and otherwise bins of about equal counts. */
export function cutsOf(sorted: Float64Array, bins: number): Float64Array {
  const steps: number[] = [];
  for (let at = 1; at < sorted.length; at++) if (sorted[at]! > sorted[at - 1]!) steps.push(at);
  const cuts: number[] = [];
  let start = 0;
  for (let index = 0; index < steps.length; index++) {
    const at = steps[index]!;
    const binsLeft = bins - cuts.length;
    if (binsLeft < 2) break;
    if (steps.length - index >= binsLeft && at - start < (sorted.length - start) / binsLeft) continue;
    const middle = (sorted[at - 1]! + sorted[at]!) / 2;
    cuts.push(middle < sorted[at]! ? middle : sorted[at - 1]!);
    start = at;
  }
  return Float64Array.from(cuts);
}

/** Bins one column. An even grid over the cuts says where to start looking, which beats a binary search. */
function columnBinner(cuts: Float64Array) {
  const low = cuts[0] ?? 0;
  const scale = Math.min(1e300, GUIDE_CELLS / ((cuts.at(-1) ?? 0) - low));
  const stops = new Float64Array(cuts.length + 1).fill(Infinity);
  stops.set(cuts);
  const guide = new Uint8Array(GUIDE_CELLS + 1);
  for (let cell = 0, bin = 0; cell <= GUIDE_CELLS; cell++) {
    while (stops[bin]! < low + (cell - 0.01) / scale) bin++;
    guide[cell] = bin;
  }
  return (values: Float64Array, out: Uint8Array, at: number, stride: number) => {
    for (let row = 0; row < values.length; row++, at += stride) {
      const value = values[row]!;
      const cell = (value - low) * scale;
      let bin = guide[cell > 0 ? (cell < GUIDE_CELLS ? cell | 0 : GUIDE_CELLS) : 0]!;
      while (stops[bin]! < value) bin++;
      out[at] = bin;
    }
  };
}

/** Makes a function that bins up to `BLOCK_ROWS` rows. */
export function blockBinner(edges: Edges): (block: Design, out: Uint8Array) => void {
  const binners = edges.map(columnBinner);
  const buffer = new Float64Array(BLOCK_ROWS);
  return (block, out) => {
    binners.forEach((bin, column) => bin(block.column(column, buffer), out, column, strideOf(edges)));
  };
}

export function binRows(x: Design, edges: Edges): Binned {
  const stride = strideOf(edges);
  const bins = new Uint8Array(x.rows * stride);
  const binBlock = blockBinner(edges);
  const all = indices(x.rows);
  for (const [from, to] of ranges(x.rows, BLOCK_ROWS)) {
    binBlock(x.take(all.subarray(from, to)), bins.subarray(from * stride));
  }
  return { rows: x.rows, stride, bins, sizes: edges.map((cuts) => cuts.length + 1) };
}
