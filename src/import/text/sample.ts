import { LIMITS } from '../limits';
import { USUAL_MARKERS } from '../values/missing';
import { DATE, isWordLike, NUMBER } from '../values/shape';
import { isSignOff, summaryLabel } from '../values/summary-labels';
import { BLANK, newReadings, readText } from '../values/value';
import { Scanner, type Dialect } from './scanner';

export type CellKind = 'empty' | 'word' | 'number' | 'date' | 'boolean';

/** One of the first records of a file, from which its dialect and layout are worked out. */
export interface SampleRow {
  cells: string[];
  kinds: CellKind[];
  isQuoted: boolean[];
  /** The number of fields, empty ones at the end included. */
  count: number;
  /** The number of fields up to the last that holds something. */
  width: number;
  raw: string;
  line: number;
  start: number;
  next: number;
  nextLine: number;
  hasStrayQuote: boolean;
}

/** The first bytes of a text. */
export interface Head {
  bytes: Uint8Array;
  isWhole: boolean;
  /** Where they are in the text: after its byte-order mark and `sep=` line. */
  start: number;
  line: number;
  /** The same values come up under every dialect that is tried. */
  kinds: Map<string, CellKind>;
}

const MOST_ROWS = 400;
const LEAST_ROWS = 12;
const FOOT_ROWS = 12;
const MOST_CELLS = 20_000;
const MARKERS = new Set(USUAL_MARKERS);
const readings = newReadings();

export function kindOf(text: string): CellKind {
  const shape = MARKERS.has(text) ? BLANK : readText(text, readings);
  if (shape === BLANK) return 'empty';
  if (isWordLike(shape)) return 'word';
  if (shape & NUMBER) return 'number';
  return shape & DATE ? 'date' : 'boolean';
}

export const isTyped = (kind: CellKind | undefined): boolean =>
  kind === 'number' || kind === 'date' || kind === 'boolean';

/** Reads at least as far as line `through`, if the head goes that far. */
export function sampleRows(head: Head, dialect: Dialect, through = 0): SampleRow[] {
  const scanner = new Scanner(dialect, LIMITS.columns + 1);
  scanner.load(head.bytes, head.isWhole);
  const rows: SampleRow[] = [];
  const kindIn = (text: string) => head.kinds.get(text) ?? head.kinds.set(text, kindOf(text)).get(text)!;
  let [line, cellCount] = [head.line, 0];
  const wantsMore = () => rows.length < (cellCount < MOST_CELLS ? MOST_ROWS : LEAST_ROWS);
  while ((wantsMore() || line <= through + LEAST_ROWS) && scanner.scan(1)) {
    scanner.select(0);
    const fields = scanner.fields();
    const cells = fields.map(({ text }) => text);
    cellCount += cells.length;
    rows.push({
      cells,
      kinds: cells.map(kindIn),
      isQuoted: fields.map(({ isQuoted }) => isQuoted),
      count: scanner.count,
      width: scanner.filled,
      raw: scanner.raw(),
      line,
      start: head.start + scanner.start,
      next: head.start + scanner.next,
      nextLine: (line += scanner.lines),
      hasStrayQuote: scanner.hasStrayQuote,
    });
  }
  return rows;
}

export const share = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.length === 0 ? 0 : items.filter(test).length / items.length;

/** Of equally common items, the one that got there first. */
export function commonest<T>(items: readonly T[]): T | undefined {
  const counts = new Map<T | undefined, number>();
  let best: T | undefined;
  for (const item of items) {
    counts.set(item, (counts.get(item) ?? 0) + 1);
    if (counts.get(item)! > (counts.get(best) ?? 0)) best = item;
  }
  return best;
}

/** A line drawn under a header, or the fence around a block copied from Markdown. */
export const isDecoration = (raw: string): boolean =>
  /^\s*(```\w*|[-=_+|:,; \t]*[-=_]{3}[-=_+|:,; \t]*)\s*$/.test(raw);

export const isContent = (row: SampleRow): boolean => row.width > 0 && !isDecoration(row.raw);

function mayBeFoot({ cells }: SampleRow): boolean {
  const first = cells.find(Boolean) ?? '';
  return isSignOff(first) || first.endsWith(':') || summaryLabel(first) !== undefined;
}

/** The rows that are surely below any title, and above any foot. */
export function bodyOf(rows: SampleRow[]): SampleRow[] {
  const filled = ({ cells }: SampleRow) => cells.filter(Boolean).length;
  const startsFoot = (row: SampleRow, at: number) =>
    at > Math.max(2, rows.length - FOOT_ROWS) &&
    mayBeFoot(row) &&
    rows.slice(at).every((later) => mayBeFoot(later) || filled(later) < filled(rows[at - 1]!));
  const foot = rows.findIndex(startsFoot);
  const table = foot < 0 ? rows : rows.slice(0, foot);
  return table.slice(Math.floor(table.length * (table.length > 40 ? 0.7 : 0.5)));
}

/** What the rows of the table proper look like. */
export interface Body {
  width: number;
  kinds: CellKind[];
  /** Prose splits into fields too when spaces part them, so only rows of the exact width count. */
  isSpaced: boolean;
}
