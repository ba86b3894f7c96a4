const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** Values without NaN, and anything that should follow them through a sort. */
export interface Sortable {
  values: Float64Array;
  tags?: Uint32Array;
}

/**
 * Sorts by the bits of each double, which is several times as fast as comparing them. The values go to and
 * fro between `list` and `spare`, which is as long, and the result is whichever of them they end in.
 */
export function radixSort<List extends Sortable>(list: List, spare: List): List {
  const count = list.values.length;
  for (const word of [0, 1]) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      const words = new Int32Array(list.values.buffer, list.values.byteOffset, 2 * count);
      const starts = countDigits(words, word, shift);
      if (starts.includes(count)) continue;
      for (let digit = 1; digit < starts.length; digit++) starts[digit]! += starts[digit - 1]!;
      scatter(list, spare, starts, words, word, shift);
      [list, spare] = [spare, list];
    }
  }
  return list;
}

function countDigits(words: Int32Array, word: number, shift: number): Uint32Array {
  const counts = new Uint32Array(DIGIT_MASK + 2);
  for (let at = 0; at < words.length >> 1; at++) counts[digitOf(words, at, word, shift) + 1]!++;
  return counts;
}

function scatter(
  { values, tags }: Sortable,
  to: Sortable,
  starts: Uint32Array,
  words: Int32Array,
  word: number,
  shift: number,
) {
  const { values: movedValues, tags: movedTags } = to;
  for (let at = 0; at < values.length; at++) {
    const place = starts[digitOf(words, at, word, shift)]!++;
    movedValues[place] = values[at]!;
    if (tags) movedTags![place] = tags[at]!;
  }
}

/** Doubles sort as their bits do, once a negative one has all of them flipped and any other only its sign. */
function digitOf(words: Int32Array, at: number, word: number, shift: number): number {
  const flip = (words[2 * at + 1]! >> 31) | (word << 31);
  return ((words[2 * at + word]! ^ flip) >>> shift) & DIGIT_MASK;
}
