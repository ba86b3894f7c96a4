import type { Markers } from '../values/missing';
import { NUMBER, READING, WORD } from '../values/shape';
import { BLANK, newReadings, readText } from '../values/value';
import type { Records } from './records';

/** How many values have a shape, and the first of them. */
export interface Sighting {
  shape: number;
  count: number;
  line: number;
  text: string;
}

/** All that the survey learns about a column. */
export interface Tally {
  sightings: Sighting[];
  markers: Map<string, number>;
  /** In bytes. */
  longestWord: number;
  /** Of the numbers, under each decimal mark. */
  sums: Float64Array;
  /** The least and the greatest number. */
  range: Float64Array;
}

/** After so many words in a row a column is text for certain, and only the fast path still tries its values. */
const PLAINLY_TEXT = 200;
const POINT_BIT = 1 << READING['.'];
const COMMA_BIT = 1 << READING[','];

export const newTally = (): Tally => ({
  sightings: [],
  markers: new Map(),
  longestWord: 0,
  sums: new Float64Array(2),
  range: Float64Array.of(Infinity, -Infinity),
});

export class Tallier {
  readonly tally = newTally();
  private readonly readings = newReadings();
  private wordsInARow = 0;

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
      this.sightingOf(shape, records, record).count += at - first;
      this.addNumbers(shape, pointSum, commaSum, least, most);
      this.wordsInARow = 0;
    }
  }

  private addWritten(records: Records, record: number, cell: number): void {
    const { tally, readings } = this;
    const { scanner } = records;
    const length = scanner.cells.ends[cell]! - scanner.cells.starts[cell]!;
    if (length === 0) return;
    const marker = this.markers.find(scanner, cell);
    if (marker !== undefined) {
      tally.markers.set(marker, (tally.markers.get(marker) ?? 0) + 1);
      return;
    }
    const shape =
      this.wordsInARow > PLAINLY_TEXT && !this.isThorough ? WORD : readText(scanner.text(cell), readings);
    if (shape === BLANK) return;
    this.sightingOf(shape, records, record).count++;
    this.wordsInARow = shape === WORD ? this.wordsInARow + 1 : 0;
    if (shape === WORD) tally.longestWord = Math.max(tally.longestWord, length);
    else {
      const value = readings[shape & POINT_BIT ? 0 : 1]!;
      this.addNumbers(shape, readings[0]!, readings[1]!, value, value);
    }
  }

  private addNumbers(shape: number, pointSum: number, commaSum: number, least: number, most: number): void {
    if ((shape & NUMBER) === 0) return;
    const { sums, range } = this.tally;
    if (shape & POINT_BIT) sums[0]! += pointSum;
    if (shape & COMMA_BIT) sums[1]! += commaSum;
    range[0] = Math.min(range[0]!, least);
    range[1] = Math.max(range[1]!, most);
  }

  private sightingOf(shape: number, records: Records, record: number): Sighting {
    const { sightings } = this.tally;
    for (let at = 0; at < sightings.length; at++) if (sightings[at]!.shape === shape) return sightings[at]!;
    const text = records.scanner.text(this.field * records.scanner.stride + record).slice(0, 100);
    sightings.push({ shape, count: 0, line: records.lineOf(record), text });
    return sightings.at(-1)!;
  }
}

/** Adds the tally of a later stretch, whose line numbers are short by `lineShift`. */
export function addTally(total: Tally, more: Tally, lineShift: number): void {
  for (const sighting of more.sightings) {
    const known = total.sightings.find(({ shape }) => shape === sighting.shape);
    if (known) known.count += sighting.count;
    else total.sightings.push({ ...sighting, line: sighting.line + lineShift });
  }
  for (const [marker, count] of more.markers)
    total.markers.set(marker, (total.markers.get(marker) ?? 0) + count);
  total.longestWord = Math.max(total.longestWord, more.longestWord);
  total.sums = total.sums.map((sum, mark) => sum + more.sums[mark]!);
  total.range = Float64Array.of(
    Math.min(total.range[0]!, more.range[0]!),
    Math.max(total.range[1]!, more.range[1]!),
  );
}
