import type { Markers } from '../values/missing';
import { isWordLike, NUMBER, READING, WORD } from '../values/shape';
import { BLANK, newReadings, readText } from '../values/value';
import type { Records } from './records';

/** How many values have a shape, and the first of them. */
export interface ShapeCount {
  shape: number;
  count: number;
  line: number;
  text: string;
}

/** All that the survey learns about a column. */
export interface Tally {
  shapeCounts: ShapeCount[];
  markers: Map<string, number>;
  /** Those of the markers that were in quotes. */
  quotedMarkers: Map<string, number>;
  /** In bytes. */
  longestWord: number;
  /** Some word has no quotes. */
  hasBareWord: boolean;
  /** Every word is capital letters, as EMEA is. */
  isCapitals: boolean;
  /** The least and the greatest number. */
  range: Float64Array;
}

/** Of a column's numbers in some rows. */
export interface Totals {
  count: number;
  /** Under a decimal point, and under a decimal comma. */
  sums: [number, number];
  least: number;
  most: number;
}

export const noTotals = (): Totals => ({ count: 0, sums: [0, 0], least: Infinity, most: -Infinity });

export const joinTotals = (a: Totals, b: Totals): Totals => ({
  count: a.count + b.count,
  sums: [a.sums[0] + b.sums[0], a.sums[1] + b.sums[1]],
  least: Math.min(a.least, b.least),
  most: Math.max(a.most, b.most),
});

/** After so many words in a row a column is text for certain, and the next are taken to be like the last. */
const PLAINLY_TEXT = 200;
const [DIGIT_0, LETTER_A, LETTER_Z] = [48, 65, 90];
const POINT_BIT = 1 << READING['.'];
const COMMA_BIT = 1 << READING[','];

const newTally = (): Tally => ({
  shapeCounts: [],
  markers: new Map(),
  quotedMarkers: new Map(),
  longestWord: 0,
  hasBareWord: false,
  isCapitals: true,
  range: Float64Array.of(Infinity, -Infinity),
});

const countUp = (counts: Map<string, number>, key: string, by: number) =>
  counts.set(key, (counts.get(key) ?? 0) + by);

/** A to Z, and what joins them, as in UK&I. */
function isCapitals(bytes: Uint8Array, start: number, length: number): boolean {
  for (let at = start; at < start + length; at++)
    if (bytes[at]! > LETTER_Z || (bytes[at]! < LETTER_A && bytes[at]! >= DIGIT_0)) return false;
  return true;
}

export class Tallier {
  readonly tally = newTally();
  private readonly readings = newReadings();
  private totals = noTotals();
  private wordsInARow = 0;
  /** That of the last, unless a plain word was among them. */
  private wordShape = WORD;

  constructor(
    private readonly field: number,
    private readonly markers: Markers,
    /** A column with a type of the user's choosing needs every value tried. */
    private readonly isThorough: boolean,
  ) {}

  /** Tallies the `kept` records of the current block. */
  add(records: Records, kept: Int32Array): void {
    const { scanner } = records;
    const {
      shapes,
      values: [withPoint, withComma],
    } = scanner.cells;
    const base = this.field * scanner.stride;
    const trustsPlain = !this.markers.mayBeValues;
    for (let at = 0; at < kept.length;) {
      const record = kept[at]!;
      const shape = shapes[base + record]!;
      if (shape === WORD || !trustsPlain) {
        this.addWritten(records, record, base + record);
        at++;
        continue;
      }
      // Most columns are long runs of one plain shape.
      const first = at;
      let pointSum = 0;
      let commaSum = 0;
      let least = Infinity;
      let most = -Infinity;
      for (; at < kept.length && shapes[base + kept[at]!] === shape; at++) {
        const value = withPoint[base + kept[at]!]!;
        pointSum += value;
        commaSum += withComma[base + kept[at]!]!;
        if (value < least) least = value;
        if (value > most) most = value;
      }
      this.shapeCountOf(shape, records, record).count += at - first;
      this.addNumbers(shape, at - first, pointSum, commaSum, least, most);
      this.wordsInARow = 0;
    }
  }

  /** The totals since they were last taken. */
  takeTotals(): Totals {
    const { totals } = this;
    this.totals = noTotals();
    return totals;
  }

  private addWritten(records: Records, record: number, cell: number): void {
    const { tally, readings } = this;
    const { scanner } = records;
    const length = scanner.cells.ends[cell]! - scanner.cells.starts[cell]!;
    if (length === 0) return;
    const marker = this.markers.find(scanner, cell);
    if (marker !== undefined) {
      countUp(tally.markers, marker, 1);
      if (scanner.isQuoted(cell)) countUp(tally.quotedMarkers, marker, 1);
      return;
    }
    const shape =
      this.wordsInARow > PLAINLY_TEXT && !this.isThorough
        ? this.wordShape
        : readText(scanner.text(cell), readings);
    if (shape === BLANK) return;
    this.shapeCountOf(shape, records, record).count++;
    if (isWordLike(shape)) {
      this.wordShape = this.wordsInARow++ === 0 || this.wordShape !== WORD ? shape : WORD;
      tally.longestWord = Math.max(tally.longestWord, length);
      tally.hasBareWord ||= !scanner.isQuoted(cell);
      tally.isCapitals &&= isCapitals(scanner.bytes, scanner.cells.starts[cell]!, length);
    } else {
      const value = readings[shape & POINT_BIT ? 0 : 1]!;
      this.wordsInARow = 0;
      this.addNumbers(shape, 1, readings[0]!, readings[1]!, value, value);
    }
  }

  private addNumbers(
    shape: number,
    count: number,
    pointSum: number,
    commaSum: number,
    least: number,
    most: number,
  ): void {
    if ((shape & NUMBER) === 0) return;
    const { totals, tally } = this;
    totals.count += count;
    if (shape & POINT_BIT) totals.sums[0] += pointSum;
    if (shape & COMMA_BIT) totals.sums[1] += commaSum;
    totals.least = Math.min(totals.least, least);
    totals.most = Math.max(totals.most, most);
    tally.range[0] = Math.min(tally.range[0]!, least);
    tally.range[1] = Math.max(tally.range[1]!, most);
  }

  private shapeCountOf(shape: number, records: Records, record: number): ShapeCount {
    const { shapeCounts } = this.tally;
    for (let at = 0; at < shapeCounts.length; at++)
      if (shapeCounts[at]!.shape === shape) return shapeCounts[at]!;
    const text = records.scanner.text(this.field * records.scanner.stride + record).slice(0, 100);
    shapeCounts.push({ shape, count: 0, line: records.lineOf(record), text });
    return shapeCounts.at(-1)!;
  }
}

/** Adds the tally of a later stretch, whose line numbers are short by `lineShift`. */
export function addTally(total: Tally, more: Tally, lineShift: number): void {
  for (const shapeCount of more.shapeCounts) {
    const known = total.shapeCounts.find(({ shape }) => shape === shapeCount.shape);
    if (known) known.count += shapeCount.count;
    else total.shapeCounts.push({ ...shapeCount, line: shapeCount.line + lineShift });
  }
  for (const [marker, count] of more.markers) countUp(total.markers, marker, count);
  for (const [marker, count] of more.quotedMarkers) countUp(total.quotedMarkers, marker, count);
  total.longestWord = Math.max(total.longestWord, more.longestWord);
  total.hasBareWord ||= more.hasBareWord;
  total.isCapitals &&= more.isCapitals;
  total.range = Float64Array.of(
    Math.min(total.range[0]!, more.range[0]!),
    Math.max(total.range[1]!, more.range[1]!),
  );
}
