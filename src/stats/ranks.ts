import { radixSort } from './radix-sort';

/**
 * Twice each value's rank, counted from 1, with ties given the mean of theirs. Doubling keeps them whole.
 * A gap (NaN or an infinity) gets 0.
 */
export function doubledRanks(values: Float64Array): Uint32Array {
  const { tags: order, values: sorted } = sortPresent(values);
  const ranks = new Uint32Array(values.length);
  for (let from = 0, to = 0; from < order.length; from = to) {
    while (to < order.length && sorted[to] === sorted[from]) to++;
    for (let tied = from; tied < to; tied++) ranks[order[tied]!] = from + to + 1;
  }
  return ranks;
}

function sortPresent(values: Float64Array): { values: Float64Array; tags: Uint32Array } {
  const room = (length: number) => ({ values: new Float64Array(length), tags: new Uint32Array(length) });
  const { values: present, tags: rows } = room(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    rows[count] = row;
    present[count++] = values[row]!;
  }
  return radixSort({ values: present.subarray(0, count), tags: rows.subarray(0, count) }, room(count));
}

/** Spearman's correlation of two columns of `doubledRanks`, over the rows that have both. */
export function rankCorrelation(x: Uint32Array, y: Uint32Array): { r: number; count: number } {
  let [count, unmatched] = [0, 0];
  for (let row = 0; row < x.length; row++) {
    if (x[row] && y[row]) count++;
    else if (x[row] || y[row]) unmatched++;
  }
  const [a, b] = unmatched ? [reranked(x, y), reranked(y, x)] : [x, y];
  let [aa, bb, ab] = [0, 0, 0];
  for (let row = 0; row < a.length; row++) {
    if (!a[row]) continue;
    const da = a[row]! - count - 1;
    const db = b[row]! - count - 1;
    aa += da * da;
    bb += db * db;
    ab += da * db;
  }
  return { r: Math.max(-1, Math.min(1, ab / Math.sqrt(aa * bb))), count };
}

/** The ranks among only the rows where `other` has a value. Ranks are already ordered, so counting replaces a sort. */
function reranked(ranks: Uint32Array, other: Uint32Array): Uint32Array {
  // Halved, the ranks of two unequal values still differ.
  const table = new Uint32Array(ranks.length + 1);
  for (let row = 0; row < ranks.length; row++) if (other[row]) table[ranks[row]! >>> 1]!++;
  table[0] = 0;
  for (let rank = 1, below = 0; rank < table.length; rank++) {
    const tied = table[rank]!;
    table[rank] = 2 * below + tied + 1;
    below += tied;
  }
  return ranks.map((rank, row) => (other[row] ? table[rank >>> 1]! : 0));
}
