// Splits delimited text into records and fields, and reads the plain numbers and dates among them.
// It follows RFC 4180, but takes a quote that breaks those rules as a plain character, so that one stray
// quote cannot swallow the rows after it. src/import/text/scanner.ts drives it.

import { comma, point, readPlain } from './lib/plain-value';

export const MOST_CELLS = 32_768;
export const MOST_RECORDS = 500;

/** For each record: start, end, fields, fields up to the last filled one, lines before it, stray quote. */
export const RECORDS = memory.data(24 * MOST_RECORDS, 16);
// Field f of record r is cell f * stride + r of these.
export const STARTS = memory.data(4 * MOST_CELLS, 16);
export const ENDS = memory.data(4 * MOST_CELLS, 16);
export const IS_ESCAPED = memory.data(MOST_CELLS, 16);
export const SHAPES = memory.data(2 * MOST_CELLS, 16);
export const WITH_POINT = memory.data(8 * MOST_CELLS, 16);
export const WITH_COMMA = memory.data(8 * MOST_CELLS, 16);
const CLASSES = memory.data(256, 16);
/** The text goes here, followed by a line feed and 16 spare bytes, so that no loop checks its bounds. */
export const TEXT = (__heap_base + 15) & ~15;

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const STOP: u8 = 1;
const PADDING: u8 = 2;
const NOT_QUOTED = -1;
const INCOMPLETE = -2;

let separator = 0;
let quote = 0;
let escape = 0;
let length = 0;
let isLast = false;

/** Where the next record starts, and how many lines the scanned ones took. */
export let next = 0;
export let lines = 0;

// What the last quoted field held.
let closedAt = 0;
let innerLines = 0;
let isEscaped = false;

function byteAt(at: i32): i32 {
  return load<u8>(TEXT + at);
}

function isClass(at: i32, bit: u8): bool {
  return (load<u8>(CLASSES + byteAt(at)) & bit) !== 0;
}

/** A space as the separator means any run of spaces and tabs. -1 stands for no quote, or no escape. */
export function configure(
  separatorByte: i32,
  quoteByte: i32,
  escapeByte: i32,
  textLength: i32,
  last: bool,
): void {
  separator = separatorByte;
  quote = quoteByte;
  escape = escapeByte;
  length = textLength;
  isLast = last;
  memory.fill(CLASSES, 0, 256);
  // NUL pads the fields of some exports, and Ctrl-Z ends a DOS file.
  store<u8>(CLASSES, PADDING);
  store<u8>(CLASSES + 26, PADDING);
  store<u8>(CLASSES + SPACE, PADDING);
  store<u8>(CLASSES + TAB, separator === SPACE ? PADDING | STOP : PADDING);
  store<u8>(CLASSES + separator, separator === SPACE ? PADDING | STOP : STOP);
  store<u8>(CLASSES + LF, STOP);
  store<u8>(CLASSES + CR, STOP);
}

/** The first place from `at` that holds `a`, `b` or a control character up to a carriage return. */
function findSpecial(at: i32, a: i32, b: i32): i32 {
  while (true) {
    const bytes = v128.load(TEXT + at);
    const wanted = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>a)), i8x16.eq(bytes, i8x16.splat(<i8>b)));
    const found = i8x16.bitmask(v128.or(wanted, i8x16.le_u(bytes, i8x16.splat(<i8>CR))));
    if (found) return at + ctz(found);
    at += 16;
  }
}

/** Returns where the separator or line end after a quoted field is. */
function scanQuoted(at: i32): i32 {
  innerLines = 0;
  isEscaped = false;
  for (; (at = findSpecial(at, quote, escape)) < length; at++) {
    const byte = byteAt(at);
    const following = byteAt(at + 1);
    if (byte === quote || byte === escape) {
      if (following === quote || (byte === escape && following === escape)) {
        isEscaped = true;
        at++;
      } else if (byte === quote) break;
    } else if (byte === LF || (byte === CR && following !== LF)) innerLines++;
  }
  if (at >= length) return isLast ? NOT_QUOTED : INCOMPLETE;
  closedAt = at++;
  while (isClass(at, PADDING) && !isClass(at, STOP)) at++;
  return isClass(at, STOP) ? at : NOT_QUOTED;
}

function storeCell(cell: i32, start: i32, end: i32, escaped: bool): void {
  store<i32>(STARTS + 4 * cell, start);
  store<i32>(ENDS + 4 * cell, end);
  store<u8>(IS_ESCAPED + cell, escaped);
  store<u16>(SHAPES + 2 * cell, readPlain(TEXT + start, TEXT + end));
  store<f64>(WITH_POINT + 8 * cell, point);
  store<f64>(WITH_COMMA + 8 * cell, comma);
}

/** False if the record at `next` goes on beyond the text at hand. */
function scanRecord(record: i32, width: i32, stride: i32): bool {
  let at = next;
  let count = 0;
  let filled = 0;
  let ownLines = 1;
  let hasStrayQuote = false;
  for (; ; at++) {
    while (isClass(at, PADDING)) at++;
    if (separator === SPACE && count > 0 && isClass(at, STOP)) break;
    let start = at;
    let end: i32;
    const after = byteAt(at) === quote ? scanQuoted(at + 1) : NOT_QUOTED;
    if (after === INCOMPLETE) return false;
    if (after === NOT_QUOTED) {
      if (byteAt(at) === quote) hasStrayQuote = true;
      while (!isClass((at = inline.always(findSpecial(at, separator, separator))), STOP)) at++;
      for (end = at; end > start && isClass(end - 1, PADDING);) end--;
    } else {
      start++;
      end = closedAt;
      at = after;
      ownLines += innerLines;
    }
    if (count < width) inline.always(storeCell(count * stride + record, start, end, after >= 0 && isEscaped));
    count++;
    if (end > start) filled = count;
    if (byteAt(at) === LF || byteAt(at) === CR) break;
  }
  const following = byteAt(at) === CR && byteAt(at + 1) === LF ? at + 2 : at + 1;
  if (following > length && !isLast) return false;
  for (let field = count; field < width; field++) storeCell(field * stride + record, 0, 0, false);
  const entry = RECORDS + 24 * record;
  store<i32>(entry, next);
  store<i32>(entry, at, 4);
  store<i32>(entry, count, 8);
  store<i32>(entry, filled, 12);
  store<i32>(entry, lines, 16);
  store<i32>(entry, hasStrayQuote, 20);
  next = min(following, length);
  lines += ownLines;
  return true;
}

/** Scans up to `most` records that start from `from` and before `until`, and keeps `width` fields of each. */
export function scan(from: i32, until: i32, most: i32, width: i32, stride: i32): i32 {
  next = from;
  lines = 0;
  let count = 0;
  while (count < most && next < until && scanRecord(count, width, stride)) count++;
  return count;
}
