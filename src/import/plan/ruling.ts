import type { Notice, Objection, Question } from '../report';
import type { Sighting } from '../text/tally';
import { READING, type Reading } from '../values/shape';
import { newReadings, readText } from '../values/value';
import type { Subject } from './sightings';

/** How a column's values are read, and what the user must hear of it. */
export interface Ruling<R extends Reading> {
  reading: R;
  /** False if the values read the same either way. */
  matters: boolean;
  notice?: Notice;
  question?: Question;
  objection?: Objection;
}

export function valueOf({ text }: Sighting, reading: Reading): number {
  const readings = newReadings();
  readText(text, readings);
  return readings[READING[reading]]!;
}

/** The one reading that the columns which allow only one agree on. */
export function consensus<R extends Reading>(
  columns: Subject[],
  allowed: (column: Subject) => R[],
): R | undefined {
  const proven = columns.map(allowed).filter((best) => best.length === 1);
  return new Set(proven.flat()).size === 1 ? proven[0]![0] : undefined;
}
