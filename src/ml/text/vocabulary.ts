import { indices, where } from '../../lib/arrays';
import type { Sparse } from '../estimator';
import type { TextColumn } from './column';

export interface Vocabulary {
  terms: string[];
  /** Each term's inverse document frequency. Without it, terms are simply counted. */
  idf?: Float32Array;
}

/** In how many of `rows` each term occurs. */
export function documentCounts({ terms, starts, ids }: TextColumn, rows: Uint32Array): Uint32Array {
  const counts = new Uint32Array(terms.length);
  const lastRow = new Int32Array(terms.length).fill(-1);
  for (const row of rows) {
    for (let at = starts[row]!; at < starts[row + 1]!; at++) {
      const id = ids[at]!;
      if (lastRow[id] !== row) counts[id]!++;
      lastRow[id] = row;
    }
  }
  return counts;
}

/** The `most` commonest terms that occur in two rows or more. */
export function learnVocabulary(
  column: TextColumn,
  rows: Uint32Array,
  most: number,
  tfidf: boolean,
): Vocabulary {
  const { terms } = column;
  const counts = documentCounts(column, rows);
  const kept = [...where(indices(terms.length), (id) => counts[id]! >= 2)]
    .sort((a, b) => counts[b]! - counts[a]! || (terms[a]! < terms[b]! ? -1 : 1))
    .slice(0, most);
  const idfOf = (id: number) => 1 + Math.log((1 + rows.length) / (1 + counts[id]!));
  return { terms: kept.map((id) => terms[id]!), idf: tfidf ? Float32Array.from(kept, idfOf) : undefined };
}

/** A column matched to a vocabulary: `places` holds each of its terms' place there, or -1. */
export interface MatchedText {
  column: TextColumn;
  vocabulary: Vocabulary;
  places: Int32Array;
}

export function matchText(column: TextColumn, vocabulary: Vocabulary): MatchedText {
  const placeOf = new Map(vocabulary.terms.map((term, place) => [term, place]));
  return { column, vocabulary, places: Int32Array.from(column.terms, (term) => placeOf.get(term) ?? -1) };
}

/** The texts' vocabularies side by side. With TF-IDF, each text is scaled to length 1. */
export function weighWords(texts: MatchedText[], rows: Uint32Array): Sparse {
  let [width, capacity] = [0, 0];
  for (const { column, vocabulary } of texts) {
    width += vocabulary.terms.length;
    for (const row of rows) capacity += column.starts[row + 1]! - column.starts[row]!;
  }
  const starts = new Uint32Array(rows.length + 1);
  const columns = new Uint32Array(capacity);
  const values = new Float32Array(capacity);
  const counts = new Uint32Array(width);
  let end = 0;
  rows.forEach((row, index) => {
    let offset = 0;
    for (const { column, vocabulary, places } of texts) {
      const from = end;
      for (let at = column.starts[row]!; at < column.starts[row + 1]!; at++) {
        const place = places[column.ids[at]!]!;
        if (place >= 0 && counts[place]!++ === 0) columns[end++] = offset + place;
      }
      let squares = 0;
      for (let at = from; at < end; at++) {
        const place = columns[at]! - offset;
        values[at] = counts[place]! * (vocabulary.idf?.[place] ?? 1);
        squares += values[at]! ** 2;
        counts[place] = 0;
      }
      if (vocabulary.idf) for (let at = from; at < end; at++) values[at]! /= Math.sqrt(squares);
      offset += vocabulary.terms.length;
    }
    starts[index + 1] = end;
  });
  return { width, starts, columns: columns.slice(0, end), values: values.slice(0, end) };
}
