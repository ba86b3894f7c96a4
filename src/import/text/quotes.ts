import { GUARDED } from '../../lib/formula-guard';
import type { Member } from '../member';
import { USUAL_MARKERS } from '../values/missing';
import { isTyped, type Head, type SampleRow } from './sample';
import type { Dialect } from './scanner';

/** What the quotes of a file say about its values. */
export interface QuoteUse {
  /** Quotes mark text. In a file that quotes everything they mark nothing. */
  isSelective: boolean;
  /** Lauter wrote it, so only text is quoted. */
  isOwnExport: boolean;
  /** An apostrophe stands before quoted text that would run as a formula. */
  hasGuards: boolean;
  /** The fields whose quotes show their numbers or dates to be text. */
  textFields: number[];
}

interface Cell {
  text: string;
  isValue: boolean;
  isQuoted: boolean;
  /** It would have been read the same without its quotes. */
  isQuotedFreely: boolean;
}

const UTF8_MARK = 3;
/** `1.10` is a code. `1.050` is far more often a gravity that a program wrote as a string. */
const LOSES_DIGITS = /^\d+\.\d0$|^\d+E\d+$/;

function cellsOf({ cells, kinds, isQuoted }: SampleRow, separator: string): Cell[] {
  return cells.map((text, at) => ({
    text,
    isValue: isTyped(kinds[at]),
    isQuoted: isQuoted[at]!,
    isQuotedFreely: isQuoted[at]! && !text.includes(separator || ',') && !/^$|^\s|\s$|["\r\n]/.test(text),
  }));
}

/** Lauter quotes only what could be taken for something else. */
const isPlainWord = ({ text, isValue }: Cell) =>
  !isValue && !/\d/.test(text) && !GUARDED.test(text) && !/^[-+]/.test(text) && !USUAL_MARKERS.includes(text);

export function describeQuotes(
  { format, isOwnExport }: Member,
  head: Head,
  { separator }: Dialect,
  header: SampleRow | undefined,
  rows: SampleRow[],
): QuoteUse {
  const table = rows.map((row) => cellsOf(row, separator));
  const filled = table.flat().filter(({ text }) => text !== '');
  const names = header ? cellsOf(header, separator) : [];
  const isOwn =
    isOwnExport ??
    (format === 'text' &&
      head.start === UTF8_MARK &&
      header?.line === 1 &&
      (separator === ',' || separator === '') &&
      names.every((name) => !name.isQuotedFreely || GUARDED.test(name.text)) &&
      [...names, ...filled].some(({ isQuotedFreely }) => isQuotedFreely) &&
      !filled.some((cell) => cell.isQuotedFreely && isPlainWord(cell)));
  const hasBareValues = filled.some(({ isValue, isQuoted }) => isValue && !isQuoted);

  const isText = (field: number) => {
    const values = table.flatMap((row) => (row[field]?.isValue ? row[field] : []));
    if (values.length === 0 || !values.every(({ isQuoted }) => isQuoted)) return false;
    if (isOwn) return true;
    return (
      hasBareValues &&
      values.every((cell) => cell.isQuotedFreely) &&
      values.some(({ text }) => LOSES_DIGITS.test(text))
    );
  };
  const width = Math.max(0, ...table.map((row) => row.length));
  return {
    isSelective: isOwn || filled.some(({ isQuoted }) => !isQuoted),
    isOwnExport: isOwn,
    hasGuards: isOwn && format === 'text',
    textFields: Array.from({ length: width }, (_, field) => field).filter(isText),
  };
}
