import { countOf, formatCount } from '../../lib/format';
import { quoted } from '../report';
import type { Sighting, Tally } from '../text/tally';
import { bitOf, type Reading } from '../values/shape';

/** A column, as the survey saw it. */
export interface Subject extends Tally {
  name: string;
}

export const totalOf = (sightings: Sighting[]): number =>
  sightings.reduce((sum, { count }) => sum + count, 0);
export const having = (sightings: Sighting[], bits: number): Sighting[] =>
  sightings.filter(({ shape }) => shape & bits);
export const lacking = (sightings: Sighting[], bits: number): Sighting[] =>
  sightings.filter(({ shape }) => !(shape & bits));
export const anyHas = (sightings: Sighting[], bits: number): boolean =>
  sightings.some(({ shape }) => shape & bits);

/** Those of the readings that suit the most values. */
export function bestReadings<R extends Reading>(sightings: Sighting[], readings: readonly R[]): R[] {
  const counts = readings.map((reading) => totalOf(having(sightings, bitOf(reading))));
  return readings.filter((_, at) => counts[at] === Math.max(...counts));
}

/** “tbd” on line 12 */
export function example(sightings: Sighting[]): string {
  const { text, line } = sightings.reduce((first, other) => (other.line < first.line ? other : first));
  return `${quoted(text, 40)} on line ${formatCount(line)}`;
}

/** 3 values, first “tbd” on line 12 */
export function counted(sightings: Sighting[]): string {
  const total = totalOf(sightings);
  return total === 1 ? example(sightings) : `${countOf(total, 'value')}, the first ${example(sightings)}`;
}
