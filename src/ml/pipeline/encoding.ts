import { pick, spread, type Numbers } from '../../lib/arrays';
import { learnVocabulary, type Vocabulary } from '../text/vocabulary';
import { isUsable, type CategoryColumn, type FrameColumn, type NumberColumn } from './frame';

/** Besides the `fill` for gaps, it keeps the training range and moments, to judge new rows by. */
interface NumberEncoding {
  kind: 'number';
  name: string;
  fill: number;
  min: number;
  max: number;
  mean: number;
  sd: number;
}

/** A yes-or-no column for each level; null is a gap. The commonest is last, and so the reference of a regression. */
interface CategoryEncoding {
  kind: 'category';
  name: string;
  levels: (string | null)[];
  /** Each level's share of the training rows. */
  shares: number[];
}

interface TextEncoding extends Vocabulary {
  kind: 'text';
  name: string;
  pairs: boolean;
}

/** How one column becomes numbers, as learned from training rows. */
export type Encoding = NumberEncoding | CategoryEncoding | TextEncoding;

export const MOST_LEVELS = 50;
const MEDIAN_ROWS = 20_000;

function sumsAround(centre: number, values: Numbers, rows: Uint32Array) {
  const sums = { count: 0, total: 0, squares: 0, min: Infinity, max: -Infinity };
  for (let at = 0; at < rows.length; at++) {
    const value = values[rows[at]!]!;
    if (!isUsable(value)) continue;
    sums.count++;
    sums.total += value - centre;
    sums.squares += (value - centre) * (value - centre);
    if (value < sums.min) sums.min = value;
    if (value > sums.max) sums.max = value;
  }
  return sums;
}

function learnNumber({ name, values }: NumberColumn, rows: Uint32Array): NumberEncoding {
  const sample = pick(values, pick(rows, spread(rows.length, MEDIAN_ROWS)))
    .filter(isUsable)
    .sort();
  const fill = sample.length ? (sample[(sample.length - 1) >> 1]! + sample[sample.length >> 1]!) / 2 : 0;
  const { count, total, squares, min, max } = sumsAround(fill, values, rows);
  if (count === 0) return { kind: 'number', name, fill, min: fill, max: fill, mean: fill, sd: 0 };
  const shift = total / count;
  const sd = Math.sqrt(Math.max(0, squares / count - shift * shift));
  return { kind: 'number', name, fill, min, max, mean: fill + shift, sd };
}

function learnCategory({ name, values, levels }: CategoryColumn, rows: Uint32Array): CategoryEncoding {
  const counts = new Float64Array(levels.length + 2);
  for (let at = 0; at < rows.length; at++) counts[values[rows[at]!]! + 1 || 0]!++;
  const kept = [null, ...levels]
    .map((level, at) => ({ level, share: counts[at]! / rows.length }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => a.share - b.share || (String(a.level) < String(b.level) ? 1 : -1))
    .slice(-MOST_LEVELS);
  return {
    kind: 'category',
    name,
    levels: kept.map(({ level }) => level),
    shares: kept.map(({ share }) => share),
  };
}

export function learnEncoding(
  column: FrameColumn,
  rows: Uint32Array,
  words: { most: number; tfidf: boolean },
): Encoding {
  if (column.kind === 'number') return learnNumber(column, rows);
  if (column.kind === 'category') return learnCategory(column, rows);
  return {
    kind: 'text',
    name: column.name,
    pairs: column.pairs,
    ...learnVocabulary(column, rows, words.most, words.tfidf),
  };
}
