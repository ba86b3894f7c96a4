import { ENTRIES, type Entry } from './entries';

export interface Piece {
  text: string;
  entry?: Entry;
}

const GROUPS = ENTRIES.map(({ term, written }) => `(${written ?? `${term}s?`})`).join('|');
/** Whole words only, so that a column called `median_price` is left alone. */
const TERMS = new RegExp(`(?<![\\p{L}\\p{N}_])(?:${GROUPS})(?![\\p{L}\\p{N}_])`, 'giu');

/** Cuts a text into pieces, so that the first mention of each term is a piece with its entry. */
export function findTerms(text: string): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  for (const match of text.matchAll(TERMS)) {
    const entry = ENTRIES.find((_, index) => match[index + 1] !== undefined);
    if (pieces.some((piece) => piece.entry === entry)) continue;
    pieces.push({ text: text.slice(end, match.index) }, { text: match[0], entry });
    end = match.index + match[0].length;
  }
  return [...pieces, { text: text.slice(end) }].filter((piece) => piece.text !== '');
}
