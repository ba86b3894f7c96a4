import type { ImportOptions } from '../storage/import-options';

/** A record of a text, as a range of bytes. It is several lines where a quoted value holds line breaks. */
export interface Line {
  start: number;
  /** Before its line break. */
  end: number;
  /** After its line break. */
  next: number;
  /** Of its first line, from 1. */
  number: number;
  fields: number;
}

const [LF, CR, BACKSLASH] = [10, 13, 92];
const QUOTES = { double: 34, backslash: 34, single: 39, none: -1 };
const USUAL_SEPARATORS = ',;\t|';

function unitsOf(bytes: Uint8Array, encoding?: string): { width: number; unitAt: (at: number) => number } {
  if (encoding === 'utf-16le') return { width: 2, unitAt: (at) => bytes[at]! | (bytes[at + 1]! << 8) };
  if (encoding === 'utf-16be') return { width: 2, unitAt: (at) => (bytes[at]! << 8) | bytes[at + 1]! };
  return { width: 1, unitAt: (at) => bytes[at]! };
}

/** The records that a line break has ended, and the unfinished one after them, which may be empty. */
export function splitLines(
  bytes: Uint8Array,
  { encoding, separator, quoting = 'double' }: ImportOptions,
): { whole: Line[]; rest: Line & { isInQuotes: boolean } } {
  const { width, unitAt } = unitsOf(bytes, encoding);
  const separators = new Set([...(separator ?? USUAL_SEPARATORS)].map((one) => one.charCodeAt(0)));
  const quote = QUOTES[quoting];
  const whole: Line[] = [];
  let [start, number, breaks, fields] = [0, 1, 0, 1];
  // A quote within a value, as in 5" hose, opens nothing. One right after a closing quote is the second of a pair.
  let [isInQuotes, mayOpen] = [false, true];
  for (let at = 0; at + width <= bytes.length; at += width) {
    const [unit, end] = [unitAt(at), at];
    if (unit === CR && unitAt(at + width) === LF) at += width;
    if (unit === CR || unit === LF) breaks++;
    if (isInQuotes) {
      if (unit === BACKSLASH && quoting === 'backslash') at += width;
      else isInQuotes = unit !== quote;
    } else if (unit === CR || unit === LF) {
      whole.push({ start, end, next: at + width, number, fields });
      [start, number, fields, mayOpen] = [at + width, breaks + 1, 1, true];
    } else if (unit === quote && mayOpen) isInQuotes = true;
    else {
      mayOpen = separators.has(unit);
      if (mayOpen) fields++;
    }
  }
  return { whole, rest: { start, end: bytes.length, next: bytes.length, number, fields, isInQuotes } };
}

export const isBlank = ({ start, end }: Line): boolean => start === end;
