import { listOf } from '../../lib/format';
import type { ColumnType } from '../options';
import { note, warning, type Choice, type Notice } from '../report';
import type { Sighting } from '../text/tally';
import {
  ANY_FRACTION,
  bitOf,
  BOOLEAN,
  CLOCK,
  DATE,
  LEADING_ZERO,
  LONG,
  NUMBER,
  unitOf,
} from '../values/shape';
import { anyHas, bestReadings, counted, example, having, lacking, totalOf } from './sightings';

/** What a column's values are, before their decimal mark or date order is known. */
export type Family = 'text' | 'number' | 'date' | 'boolean';

export interface Verdict {
  family: Family;
  notice?: Notice;
}

export const MARKS = ['.', ','] as const;
export const ORDERS = ['dmy', 'mdy', 'ymd'] as const;

const FAMILIES = {
  number: { bits: NUMBER, readings: MARKS, noun: 'numbers' },
  date: { bits: DATE, readings: ORDERS, noun: 'dates' },
  boolean: { bits: BOOLEAN, readings: ['boolean'], noun: 'true or false' },
} as const;
type ValueFamily = keyof typeof FAMILIES;

/** With no more misfits than this, the user probably meant a column to hold values, and is told why it does not. */
const MOST_MISFITS = 0.25;

export function familyOf(type: ColumnType): Family {
  if (type === 'text' || type === 'boolean') return type;
  return type === 'date' || type === 'timestamp' ? 'date' : 'number';
}

export const unitsIn = (sightings: Sighting[]): string[] =>
  [...new Set(sightings.map(({ shape }) => unitOf(shape)))].filter(Boolean);

function offerOf(name: string, family: ValueFamily, sightings: Sighting[]): Choice {
  const types = {
    number: 'decimal',
    date: anyHas(sightings, CLOCK) ? 'timestamp' : 'date',
    boolean: 'boolean',
  } as const;
  const isWhole = family === 'number' && !anyHas(sightings, ANY_FRACTION | LONG);
  return {
    label: `Read as ${FAMILIES[family].noun}`,
    options: { types: { [name]: isWhole ? 'integer' : types[family] } },
  };
}

/** Numbers that would lose something by being stored as numbers. */
function reasonForText(name: string, sightings: Sighting[]): Notice | undefined {
  const offer = offerOf(name, 'number', sightings);
  const padded = having(sightings, LEADING_ZERO);
  if (padded.length > 0)
    return note(`${name} is text, to keep codes such as ${example(padded)} whole.`, offer);
  const long = having(sightings, LONG);
  if (long.length > 0 && !anyHas(sightings, ANY_FRACTION)) {
    return note(`${name} is text, to keep every digit of ${example(long)}.`, offer);
  }
  const units = unitsIn(sightings);
  return units.length > 1 ? warning(`${name} is text, because it mixes ${listOf(units)}.`, offer) : undefined;
}

export function misfitsOf(sightings: Sighting[], family: ValueFamily): Sighting[] {
  return lacking(sightings, bitOf(bestReadings(sightings, FAMILIES[family].readings)[0]!));
}

/** A column holds values only if every one of them can be read in the same way. Otherwise it is text. */
export function judgeColumn(name: string, sightings: Sighting[]): Verdict {
  const total = totalOf(sightings);
  const fitting = (family: ValueFamily) => totalOf(having(sightings, FAMILIES[family].bits));
  const family = (['number', 'date', 'boolean'] as const).reduce((a, b) => (fitting(b) > fitting(a) ? b : a));
  const others = total - fitting(family);
  if (fitting(family) === 0 || others > Math.max(1, MOST_MISFITS * total)) return { family: 'text' };

  const reason = family === 'number' ? reasonForText(name, sightings) : undefined;
  if (reason) return { family: 'text', notice: reason };
  const misfits = misfitsOf(sightings, family);
  if (misfits.length === 0) return { family };
  const { noun } = FAMILIES[family];
  const text =
    others > 0
      ? `${name} is text, because among its ${noun} it has ${counted(lacking(sightings, FAMILIES[family].bits))}.`
      : `${name} is text, because its ${noun} are written in two ways: see ${example(misfits)}.`;
  return { family: 'text', notice: warning(text, offerOf(name, family, sightings)) };
}
