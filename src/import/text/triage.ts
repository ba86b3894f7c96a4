import { foldName } from '../../engine/table';
import { Markers } from '../values/missing';
import { isSignOff } from '../values/summary-labels';
import type { Layout } from './layout';
import type { Records } from './records';
import { isDecoration, isTyped, kindOf } from './sample';
import type { Scanner } from './scanner';

/** What a record is. Only the first two go into the table. */
export type RowKind =
  'row' | 'short' | 'empty' | 'long' | 'remark' | 'header' | 'title' | 'totals' | 'foot' | 'beyond';

export const isKept = (kind: RowKind): boolean => kind === 'row' || kind === 'short';

const FORM_FEED = 12;
const DASH = 45;
const EQUALS = 61;
const BACKTICK = 96;
const MARK_START = 0xef;

/** Files that were joined end to end may each bring a byte-order mark. */
export const withoutMark = (text: string): string => text.replace(/^\ufeff(?:"(.*)"$)?/, '$1');

function isSameText(scanner: Scanner, text: string): boolean {
  const { bytes, start, end } = scanner;
  if (bytes[start] === MARK_START && scanner.raw() === `\ufeff${text}`) return true;
  if (bytes[start] === FORM_FEED && scanner.raw() === `\f${text}`) return true;
  if (end - start < text.length) return false;
  for (let at = 0; at < text.length && text.charCodeAt(at) < 128; at++) {
    if (bytes[start + at] !== text.charCodeAt(at)) return false;
  }
  return scanner.raw() === text;
}

/** Tells the rows of a table from the other records among them. */
export class Triage {
  private readonly names: Set<string>;
  private readonly spellings: Markers;
  private readonly hasValues: boolean;
  private readonly startsWithValue: boolean;

  constructor(private readonly layout: Layout) {
    const names = layout.headerRow > 0 ? layout.names.filter(Boolean) : [];
    const words = names.filter((name) => kindOf(name) === 'word');
    this.names = new Set(names.map(foldName));
    this.spellings = new Markers(
      words.flatMap((name) => [
        name,
        name.toLowerCase(),
        name.toUpperCase(),
        name[0]!.toUpperCase() + name.slice(1),
      ]),
    );
    this.hasValues = layout.kinds.some(isTyped);
    this.startsWithValue = isTyped(layout.kinds[0]);
  }

  /** Of the selected record. */
  kindOf(records: Records): RowKind {
    const { scanner } = records;
    const { layout } = this;
    if (scanner.filled === 0 || this.isRule(scanner)) return 'empty';
    if (layout.lastLine !== undefined && records.lineOf(scanner.record) > layout.lastLine) return 'beyond';
    const leftOut = layout.leftOut?.[records.lineOf(scanner.record)];
    if (leftOut) return leftOut;
    if (this.isHeader(scanner)) return 'header';
    for (const title of layout.titles) if (isSameText(scanner, title)) return 'title';
    if (scanner.filled > layout.names.length) return 'long';
    const isFull = scanner.count >= layout.leastFields;
    if ((!isFull || (scanner.filled === 1 && layout.leastFields > 2)) && this.isRemark(scanner, isFull))
      return 'remark';
    return isFull ? 'row' : 'short';
  }

  private isRule(scanner: Scanner): boolean {
    const { bytes, start } = scanner;
    const third = bytes[start + 2];
    const mayBeRule =
      (third === DASH || third === EQUALS || third === BACKTICK) && bytes[start + 1] === third;
    return mayBeRule && (this.layout.names.length > 1 || this.startsWithValue) && isDecoration(scanner.raw());
  }

  /** The same names again, in any order, and perhaps with some more or fewer. */
  private isHeader(scanner: Scanner): boolean {
    const { record, stride } = scanner;
    const { headerText, names, separator } = this.layout;
    if (headerText !== '' && isSameText(scanner, headerText)) return true;
    if (
      names.length < 2 ||
      (!this.spellings.find(scanner, record) && !this.spellings.find(scanner, record + stride))
    )
      return false;
    const fields = scanner.fields().map(({ text }) => text);
    // The scanner keeps no more fields than the table has.
    const further =
      scanner.count > fields.length
        ? scanner
            .raw()
            .split(separator === ' ' ? /\s+/ : separator)
            .slice(fields.length)
        : [];
    const cells = [...fields, ...further.map((text) => text.trim().replace(/^"|"$/g, ''))].flatMap(
      (text) => withoutMark(text) || [],
    );
    const others = cells.filter((cell) => !this.names.has(foldName(cell)));
    if (cells.length < 2 || new Set(cells).size < Math.min(cells.length, this.names.size)) return false;
    if (!this.hasValues) return others.length === 0 && cells.length === this.names.size;
    return others.length < cells.length / 2 && others.every((cell) => kindOf(cell) === 'word');
  }

  private isRemark(scanner: Scanner, isPadded: boolean): boolean {
    const first = scanner.text(scanner.record);
    const isAlone = scanner.filled === 1 && (isPadded || scanner.count === 1);
    const isMarked = (isPadded ? /^(#|\/\/) / : /^(#|\/\/)/).test(scanner.raw());
    return (
      (isMarked || (isAlone && (this.startsWithValue || (this.hasValues && isSignOff(first))))) &&
      kindOf(first) === 'word'
    );
  }
}
