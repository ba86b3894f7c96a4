import { LEADING_WORDS, LONGEST_LABEL, SUMMARY_WORDS, TRAILING_WORDS } from '../values/summary-labels';

const SLOTS = 1 << 14;
const LOWER_CASE = 0x20;

function slotOf(bytes: Uint8Array, at: number, length: number): number {
  const second = length > 1 ? bytes[at + 1]! | LOWER_CASE : 0;
  const third = length > 2 ? bytes[at + 2]! | LOWER_CASE : 0;
  return (((bytes[at]! | LOWER_CASE) * 37 + second) * 41 + third) % SLOTS;
}

const lengthBit = (length: number) => 1 << Math.min(31, length);

/** For the first and the last three bytes of a label, the lengths that it may have. */
function buildSlots(): { starts: Int32Array; ends: Int32Array } {
  const [starts, ends] = [new Int32Array(SLOTS), new Int32Array(SLOTS)];
  const encoder = new TextEncoder();
  const spellings = (words: string[]) =>
    words
      .flatMap((word) => [word, word.toUpperCase(), word[0]!.toUpperCase() + word.slice(1)])
      .map((word) => encoder.encode(word));
  for (const bytes of spellings(SUMMARY_WORDS.flatMap((word) => [word, `${word}:`, `${word}.`])))
    starts[slotOf(bytes, 0, bytes.length)]! |= lengthBit(bytes.length);
  for (const bytes of spellings(LEADING_WORDS)) starts[slotOf(bytes, 0, 3)]! |= -lengthBit(bytes.length + 2);
  for (const bytes of spellings(TRAILING_WORDS.flatMap((word) => [word, `${word}:`])))
    ends[slotOf(bytes, bytes.length - 3, 3)]! |= -lengthBit(bytes.length + 2);
  return { starts, ends };
}

const { starts, ends } = buildSlots();

/** Rules out nearly every field that is no `summaryLabel`, without decoding it. */
export function mayBeLabel(bytes: Uint8Array, start: number, end: number, isUtf8: boolean): boolean {
  const length = end - start;
  if (length > LONGEST_LABEL) return false;
  if (!isUtf8 && bytes[start]! >= 0x80) return length <= 10;
  const lengths = starts[slotOf(bytes, start, length)]! | (length > 3 ? ends[slotOf(bytes, end - 3, 3)]! : 0);
  return (lengths & lengthBit(length)) !== 0;
}
