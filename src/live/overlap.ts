/** How the lines of a file relate to those of the file that had its name before. Lines are given by their digests. */
export interface Overlap {
  /** For each line, whether it is taken to have been read before. */
  isRepeat: boolean[];
  /** The order of the lines leaves no real doubt of that. */
  isPlain: boolean;
}

/** Fewer different lines than this can follow each other by chance. */
const TELLING_LINES = 3;
/** So many equal lines in a row are no chance, even in a file whose lines often recur. */
const LONG_RUN = 20;
/** Up to this share of scattered equal lines is what two days' measurements have in common. */
const CHANCE_SHARE = 0.1;

/** The most lines that both end `first` and begin `second`, by the prefix function of Knuth, Morris and Pratt. */
export function joinLength(first: Float64Array, second: Float64Array): number {
  const all = [...second, NaN, ...first];
  const lengths = new Uint32Array(all.length);
  for (let at = 1; at < all.length; at++) {
    let length = lengths[at - 1]!;
    while (length > 0 && all[at] !== all[length]) length = lengths[length - 1]!;
    lengths[at] = all[at] === all[length] ? length + 1 : 0;
  }
  return lengths.at(-1)!;
}

/** Each earlier line accounts for one equal line at most. */
function equalLines(earlier: Float64Array, lines: Float64Array): boolean[] {
  const counts = new Map<number, number>();
  for (const digest of earlier) counts.set(digest, (counts.get(digest) ?? 0) + 1);
  return Array.from(lines, (digest) => {
    const left = counts.get(digest) ?? 0;
    counts.set(digest, left - 1);
    return left > 0;
  });
}

export function findOverlap(earlier: Float64Array, lines: Float64Array): Overlap {
  const isEqual = equalLines(earlier, lines);
  const equal = isEqual.filter(Boolean).length;
  // A log goes on at its end, or at its start if it has the newest line first. Either may drop its oldest lines.
  const joins = [
    [0, joinLength(earlier, lines)],
    [lines.length - joinLength(lines, earlier), lines.length],
  ] as const;
  const plain = joins.find(
    ([from, to]) =>
      new Set(lines.subarray(from, to)).size >= TELLING_LINES &&
      (to - from === equal || to - from >= LONG_RUN),
  );
  if (plain) return { isRepeat: isEqual.map((_, at) => at >= plain[0] && at < plain[1]), isPlain: true };
  const isChance =
    joins.every(([from, to]) => from === to) &&
    equal <= CHANCE_SHARE * Math.min(earlier.length, lines.length);
  return { isRepeat: isChance ? isEqual.fill(false) : isEqual, isPlain: isChance };
}
