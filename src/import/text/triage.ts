import type { Layout } from './layout';
import { isDecoration, kindOf } from './sample';
import type { Scanner } from './scanner';

/** What a record is. Only the first two go into the table. */
export type RowKind = 'row' | 'short' | 'empty' | 'long' | 'remark' | 'header';

export const isKept = (kind: RowKind): boolean => kind === 'row' || kind === 'short';

const DASH = 45;
const EQUALS = 61;
const BACKTICK = 96;

function isHeaderAgain(scanner: Scanner, { headerText }: Layout): boolean {
  const { bytes, start, end } = scanner;
  // Files that were joined end to end may each bring a byte-order mark.
  if (bytes[start] === 0xef && scanner.raw() === `\ufeff${headerText}`) return true;
  if (end - start < headerText.length || headerText === '') return false;
  for (let at = 0; at < headerText.length && headerText.charCodeAt(at) < 128; at++) {
    if (bytes[start + at] !== headerText.charCodeAt(at)) return false;
  }
  return scanner.raw() === headerText;
}

function isRemark(scanner: Scanner, layout: Layout): boolean {
  const raw = scanner.raw();
  if (/^(#|\/\/)/.test(raw) && kindOf(scanner.text(scanner.record)) === 'word') return true;
  return scanner.count === 1 && layout.startsWithValue && kindOf(scanner.text(scanner.record)) === 'word';
}

export function triage(scanner: Scanner, layout: Layout): RowKind {
  if (scanner.filled === 0) return 'empty';
  const { bytes, start } = scanner;
  const third = bytes[start + 2];
  const mayBeRule = (third === DASH || third === EQUALS || third === BACKTICK) && bytes[start + 1] === third;
  if (mayBeRule && (layout.names.length > 1 || layout.startsWithValue) && isDecoration(scanner.raw()))
    return 'empty';
  if (isHeaderAgain(scanner, layout)) return 'header';
  if (scanner.filled > layout.names.length) return 'long';
  if (scanner.count >= layout.leastFields) return 'row';
  return isRemark(scanner, layout) ? 'remark' : 'short';
}
