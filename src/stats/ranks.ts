/**
 * Twice each value's rank, counted from 1, with ties given the mean of theirs. Doubling keeps them whole.
 * A gap (NaN or an infinity) gets 0.
 */
export function doubledRanks(values: Float64Array): Uint32Array {
  const { order, sorted } = sortPresent(values);
  const ranks = new Uint32Array(values.length);
  for (let from = 0, to = 0; from < order.length; from = to) {
    while (to < order.length && sorted[to] === sorted[from]) to++;
    for (let tied = from; tied < to; tied++) ranks[order[tied]!] = from + to + 1;
  }
  return ranks;
}

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** A radix sort on the bits of each double, which is several times as fast as comparing them. */
function sortPresent(values: Float64Array): { order: Uint32Array; sorted: Float64Array } {
  let [order, sorted] = [new Uint32Array(values.length), new Float64Array(values.length)];
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    order[count] = row;
    sorted[count++] = values[row]!;
  }
  let [nextOrder, nextSorted] = [new Uint32Array(count), new Float64Array(count)];
  for (const word of [0, 1]) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      const words = new Int32Array(sorted.buffer, 0, 2 * count);
      const starts = new Uint32Array(DIGIT_MASK + 2);
      for (let at = 0; at < count; at++) starts[digitOf(words, at, word, shift) + 1]!++;
      if (starts.includes(count)) continue;
      for (let digit = 1; digit < starts.length; digit++) starts[digit]! += starts[digit - 1]!;
      for (let at = 0; at < count; at++) {
        const place = starts[digitOf(words, at, word, shift)]!++;
        nextOrder[place] = order[at]!;
        nextSorted[place] = sorted[at]!;
      }
      [order, nextOrder, sorted, nextSorted] = [nextOrder, order, nextSorted, sorted];
    }
  }
  return { order: order.subarray(0, count), sorted };
}

/** Doubles sort as their bits do, once a negative one has all of them flipped and any other only its sign. */
function digitOf(words: Int32Array, at: number, word: number, shift: number): number {
  const flip = (words[2 * at + 1]! >> 31) | (word << 31);
  return ((words[2 * at + word]! ^ flip) >>> shift) & DIGIT_MASK;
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
