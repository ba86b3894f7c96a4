import { pick, spread, type Numbers } from '../../lib/arrays';
import { groupsOf, type Split } from '../evaluation/splits';
import { takeRows, type Frame, type FrameColumn } from '../pipeline/frame';

const SAMPLE_ROWS = 2000;
/** Rows of a few categories repeat by themselves. Above this many chance twins a row, repeats mean nothing. */
const CHANCE_TWINS = 0.05;

/** Two independent 32-bit hashes of each row, side by side. */
function hashRows(columns: FrameColumn[], rows: number): Int32Array {
  const hashes = new Int32Array(2 * rows);
  function mix(row: number, word: number): void {
    const first = Math.imul(hashes[2 * row]! ^ word, 0x9e3779b1) + 1;
    const second = Math.imul(hashes[2 * row + 1]! + word, 0x85ebca6b) + 1;
    hashes[2 * row] = first ^ (first >>> 15);
    hashes[2 * row + 1] = second ^ (second >>> 13);
  }
  function mixNumbers(values: Numbers): void {
    const shift = values.BYTES_PER_ELEMENT >> 3;
    const words = new Int32Array(values.buffer, values.byteOffset, rows << shift);
    for (let at = 0; at < words.length; at++) mix(at >> shift, words[at]!);
  }
  for (const column of columns) {
    if (column.kind !== 'text') mixNumbers(column.values);
    for (let row = 0; column.kind === 'text' && row < rows; row++) {
      for (let at = column.starts[row]!; at < column.starts[row + 1]!; at++) mix(row, column.ids[at]!);
      mix(row, -1);
    }
  }
  return hashes;
}

/** The columns, most varied first, each with the chance that two rows agree in it. */
function byVariety(frame: Frame, rows: Uint32Array) {
  const sample = takeRows(frame, pick(rows, spread(rows.length, SAMPLE_ROWS)));
  return sample.columns
    .map((column, index) => {
      const { sizes } = groupsOf(new Float64Array(hashRows([column], sample.rows).filter((_, at) => at % 2)));
      const agreeing = sizes.reduce((pairs, size) => pairs + size * (size - 1), 0);
      return { column: frame.columns[index]!, chance: agreeing / (sample.rows * (sample.rows - 1)) };
    })
    .sort((a, b) => a.chance - b.chance);
}

/** For each of `rows`, the first of them with the same features. */
function firstTwins(frame: Frame, rows: Uint32Array): Uint32Array {
  const hashes = hashRows(frame.columns, frame.rows);
  const mask = 2 ** Math.ceil(Math.log2(1.5 * rows.length + 1)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const firsts = new Uint32Array(frame.rows);
  const differ = (a: number, b: number) =>
    hashes[2 * a] !== hashes[2 * b] || hashes[2 * a + 1] !== hashes[2 * b + 1];
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at]!;
    let slot = hashes[2 * row]! & mask;
    while (slots[slot]! >= 0 && differ(slots[slot]!, row)) slot = (slot + 1) & mask;
    if (slots[slot]! < 0) slots[slot] = row;
    firsts[row] = slots[slot]!;
  }
  return firsts;
}

/** Counts the rows that repeat an earlier one, and marks the test rows whose twin was in training. */
export function findRepeats(frame: Frame, rows: Uint32Array, splits: Split[]) {
  const seen = new Uint8Array(frame.rows);
  const varied = byVariety(frame, rows);
  if (varied.reduce((twins, { chance }) => twins * chance, rows.length) > CHANCE_TWINS)
    return { count: 0, seen };
  // Most tables have no repeats, which a few columns are enough to show.
  const screened = firstTwins({ ...frame, columns: varied.slice(0, 3).map(({ column }) => column) }, rows);
  if (rows.every((row) => screened[row] === row)) return { count: 0, seen };
  const firsts = firstTwins(frame, rows);
  for (const { train, test } of splits) {
    const trained = new Uint8Array(frame.rows);
    train.forEach((row) => (trained[firsts[row]!] = 1));
    test.forEach((row) => (seen[row] = trained[firsts[row]!]!));
  }
  return { count: rows.reduce((count, row) => count + +(firsts[row] !== row), 0), seen };
}
