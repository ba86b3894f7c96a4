import { pick, type Numbers } from '../../lib/arrays';
import type { Design, Sparse } from '../estimator';
import { matchText, weighWords, type MatchedText } from '../text/vocabulary';
import type { Encoding } from './encoding';
import { isUsable, type Frame } from './frame';

export interface Encoder {
  encodings: Encoding[];
  /** Whether words are passed as a sparse matrix. Otherwise they are the last columns. */
  sparseWords: boolean;
}

/** What a column of a design stands for. */
export interface Term {
  feature: string;
  kind: Encoding['kind'];
  /** The category or word. Null is the category of gaps. */
  level?: string | null;
}

export function termsOf({ encodings, sparseWords }: Encoder): Term[] {
  const plain = encodings.flatMap((encoding): Term[] => {
    const term = { feature: encoding.name, kind: encoding.kind };
    if (encoding.kind === 'text') return [];
    return encoding.kind === 'number' ? [term] : encoding.levels.map((level) => ({ ...term, level }));
  });
  const words = encodings.flatMap((encoding): Term[] =>
    encoding.kind === 'text'
      ? encoding.terms.map((level) => ({ feature: encoding.name, kind: 'text', level }))
      : [],
  );
  return sparseWords ? plain : [...plain, ...words];
}

type Reader = (rows: Uint32Array, out: Float64Array) => void;

const numberReader =
  (values: Numbers, fill: number): Reader =>
  (rows, out) => {
    for (let at = 0; at < rows.length; at++) {
      const value = values[rows[at]!]!;
      out[at] = isUsable(value) ? value : fill;
    }
  };

/** A `code` of -1 matches gaps. */
const levelReader =
  (values: Numbers, code: number): Reader =>
  (rows, out) => {
    for (let at = 0; at < rows.length; at++) {
      const value = values[rows[at]!]!;
      out[at] = +((value >= 0 ? value : -1) === code);
    }
  };

function toColumns({ width, starts, columns, values }: Sparse, rows: number): Float32Array {
  const table = new Float32Array(width * rows);
  for (let row = 0; row < rows; row++) {
    for (let at = starts[row]!; at < starts[row + 1]!; at++) table[columns[at]! * rows + row] = values[at]!;
  }
  return table;
}

/** Some rows of a frame as an estimator sees them. The frame's columns are in the order of the encodings. */
export function designOf({ encodings, sparseWords }: Encoder, frame: Frame, someRows: Uint32Array): Design {
  const readers: Reader[] = [];
  const texts: MatchedText[] = [];
  encodings.forEach((encoding, index) => {
    const column = frame.columns[index];
    if (encoding.kind === 'number' && column?.kind === 'number') {
      readers.push(numberReader(column.values, encoding.fill));
    } else if (encoding.kind === 'category' && column?.kind === 'category') {
      const codeOf = (level: string | null) =>
        level === null ? -1 : column.levels.includes(level) ? column.levels.indexOf(level) : NaN;
      readers.push(...encoding.levels.map((level) => levelReader(column.values, codeOf(level))));
    } else if (encoding.kind === 'text' && column?.kind === 'text') texts.push(matchText(column, encoding));
    else throw new Error(`The model needs ${encoding.name} as a ${encoding.kind} column.`);
  });
  const wordColumns = sparseWords
    ? 0
    : texts.reduce((total, text) => total + text.vocabulary.terms.length, 0);

  function view(rows: Uint32Array): Design {
    let wordTable: Float32Array | undefined;
    return {
      rows: rows.length,
      width: readers.length + wordColumns,
      column(index, out) {
        if (index < readers.length) readers[index]!(rows, out);
        else {
          wordTable ??= toColumns(weighWords(texts, rows), rows.length);
          const from = (index - readers.length) * rows.length;
          out.set(wordTable.subarray(from, from + rows.length));
        }
        return out.subarray(0, rows.length);
      },
      words: () => (sparseWords && texts.length > 0 ? weighWords(texts, rows) : undefined),
      take: (some) => view(pick(rows, some)),
    };
  }
  return view(someRows);
}
