import { readDate } from './date';
import { readNearNumber, readNumber } from './number';
import { BOOLEAN, READING, WORD } from './shape';
import { truthOf } from './truth';

/** The shape of a value that holds nothing but white space. */
export const BLANK = -1;

const LONGEST_VALUE = 400;

/** Holds the values of the last read, one for each reading in its shape. */
export const newReadings = (): Float64Array => new Float64Array(Object.keys(READING).length);

/** Returns the shape of any value, and leaves its readings in `readings`. */
export function readText(written: string, readings: Float64Array): number {
  if (written.length > LONGEST_VALUE) return /\S/.test(written) ? WORD : BLANK;
  // Full-width digits and signs become ASCII, and every kind of space a plain one.
  const text = written
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .trim();
  if (text === '') return BLANK;
  if (/\d/.test(text))
    return readNumber(text, readings) || readDate(text, readings) || readNearNumber(text, readings);
  const truth = truthOf(text);
  if (truth === undefined) return WORD;
  readings[READING.boolean] = Number(truth);
  return BOOLEAN;
}
