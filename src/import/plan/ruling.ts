import type { Notice, Question } from '../../storage/import-report';
import type { Objection } from '../report';
import type { ShapeCount } from '../text/tally';
import { READING, type Reading } from '../values/shape';
import { newReadings, readText } from '../values/value';

/** How a column's values are read, and what the user must hear of it. */
export interface Ruling<R extends Reading> {
  reading: R;
  /** False if the values read the same either way. */
  matters: boolean;
  notice?: Notice;
  question?: Question;
  objection?: Objection;
}

export function valueOf({ text }: ShapeCount, reading: Reading): number {
  const readings = newReadings();
  readText(text, readings);
  return readings[READING[reading]]!;
}
