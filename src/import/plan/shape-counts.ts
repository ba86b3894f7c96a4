import { countOf, formatCount } from '../../lib/format';
import { quoted } from '../report';
import type { ShapeCount, Tally } from '../text/tally';
import { bitOf, type Reading } from '../values/shape';

/** A column, as the survey saw it. */
export interface Subject extends Tally {
  name: string;
}

export const totalOf = (shapeCounts: ShapeCount[]): number =>
  shapeCounts.reduce((sum, { count }) => sum + count, 0);
export const having = (shapeCounts: ShapeCount[], bits: number): ShapeCount[] =>
  shapeCounts.filter(({ shape }) => shape & bits);
export const lacking = (shapeCounts: ShapeCount[], bits: number): ShapeCount[] =>
  shapeCounts.filter(({ shape }) => !(shape & bits));
export const anyHas = (shapeCounts: ShapeCount[], bits: number): boolean =>
  shapeCounts.some(({ shape }) => shape & bits);

/** Those of the readings that suit the most values. */
export function bestReadings<R extends Reading>(shapeCounts: ShapeCount[], readings: readonly R[]): R[] {
  const counts = readings.map((reading) => totalOf(having(shapeCounts, bitOf(reading))));
  return readings.filter((_, at) => counts[at] === Math.max(...counts));
}

/** “tbd” on line 12 */
export function example(shapeCounts: ShapeCount[]): string {
  const { text, line } = shapeCounts.reduce((first, other) => (other.line < first.line ? other : first));
  return `${quoted(text, 40)} on line ${formatCount(line)}`;
}

/** 3 values, first “tbd” on line 12 */
export function counted(shapeCounts: ShapeCount[]): string {
  const total = totalOf(shapeCounts);
  return total === 1 ? example(shapeCounts) : `${countOf(total, 'value')}, the first ${example(shapeCounts)}`;
}
