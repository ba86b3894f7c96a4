import { listOf } from '../../lib/format';
import type { ChosenType, DateOrder } from '../options';
import { note, warning, type Choice, type Notice } from '../report';
import type { Sighting } from '../text/tally';
import { CODE_NAME, DATE_NAME, VERSION_NAME } from '../values/name-hints';
import {
  ANY_FRACTION,
  BARE_EXPONENT,
  bitOf,
  BOOLEAN,
  CLOCK,
  CODE_LIKE,
  DATE,
  DOTTED,
  isWordLike,
  LEADING_ZERO,
  LONG,
  MEASURED,
  MONTH_ONLY,
  NEAR_DATE,
  NEAR_NUMBER,
  NUMBER,
  SHORT_YEAR,
  unitOf,
  VERSION_LIKE,
} from '../values/shape';
import { anyHas, bestReadings, counted, example, having, lacking, totalOf, type Subject } from './sightings';

/** What a column's values are, before their decimal mark or date order is known. */
export type Family = 'text' | 'number' | 'date' | 'boolean';

export interface Verdict {
  family: Family;
  notice?: Notice;
  /** It is text only because numbers would drop some of its digits. */
  keepsDigits?: boolean;
}

export const MARKS = ['.', ','] as const;
const ORDERS = ['dmy', 'mdy', 'ymd'] as const;

const FAMILIES = {
  number: { bits: NUMBER, near: NEAR_NUMBER, noun: 'numbers' },
  date: { bits: DATE, near: NEAR_DATE, noun: 'dates' },
  boolean: { bits: BOOLEAN, near: 0, noun: 'true or false' },
} as const;
type ValueFamily = keyof typeof FAMILIES;

export function familyOf(type: ChosenType): Family {
  if (type === 'text' || type === 'boolean') return type;
  return type === 'date' || type === 'timestamp' ? 'date' : 'number';
}

export const unitsIn = (sightings: Sighting[]): string[] =>
  [...new Set(sightings.map(({ shape }) => unitOf(shape)))].filter(Boolean);

/** The orders that suit the most dates. Between points a short year is first only if the user says so. */
export function fittingOrders(sightings: Sighting[], chosen?: DateOrder): DateOrder[] {
  const isDotted = anyHas(having(sightings, DOTTED), SHORT_YEAR);
  return bestReadings(sightings, isDotted && chosen !== 'ymd' ? ORDERS.slice(0, 2) : ORDERS);
}

export function misfitsOf(sightings: Sighting[], family: ValueFamily, order?: DateOrder): Sighting[] {
  if (family === 'boolean') return lacking(sightings, BOOLEAN);
  const [best] = family === 'number' ? bestReadings(sightings, MARKS) : fittingOrders(sightings, order);
  return lacking(sightings, bitOf(best!));
}

function offerOf({ name, sightings }: Subject, family: ValueFamily): Choice | undefined {
  const { bits, noun } = FAMILIES[family];
  if (totalOf(having(sightings, bits)) < totalOf(sightings) / 2) return undefined;
  const type = family === 'date' && anyHas(sightings, CLOCK) ? 'timestamp' : family;
  return { label: `Read as ${noun}`, options: { types: { [name]: type } } };
}

/** Numbers that would lose something by being stored as numbers. */
function codesAmong(column: Subject): Notice | undefined {
  const { name, sightings } = column;
  const offer = offerOf(column, 'number');
  const keepingWhole = (codes: Sighting[]) =>
    `${name} is text, to keep codes such as ${example(codes)} whole.`;
  if (anyHas(sightings, LEADING_ZERO)) return note(keepingWhole(having(sightings, LEADING_ZERO)), offer);
  if (anyHas(lacking(sightings, BARE_EXPONENT), ANY_FRACTION)) return undefined;
  if (anyHas(sightings, BARE_EXPONENT) && CODE_NAME.test(name))
    return note(keepingWhole(having(sightings, BARE_EXPONENT)), offer);
  if (anyHas(sightings, CODE_LIKE)) return warning(keepingWhole(having(sightings, CODE_LIKE)), offer);
  const long = having(sightings, LONG);
  return long.length > 0
    ? note(`${name} is text, to keep every digit of ${example(long)}.`, offer)
    : undefined;
}

function unitsAmong(column: Subject): Notice | undefined {
  const { name, sightings } = column;
  const [units, measured] = [unitsIn(sightings), having(sightings, MEASURED)];
  // Grams and kilograms cannot simply lose their units.
  const offer = units.length > 1 && measured.length > 0 ? undefined : offerOf(column, 'number');
  if (units.length > 1) return warning(`${name} is text, because it mixes ${listOf(units)}.`, offer);
  if (measured.length === 0) return undefined;
  return warning(`${name} is text, because its numbers have a unit, as in ${example(measured)}.`, offer);
}

/** Values that can be read as dates, but may well be something else. */
function doubtfulDates(column: Subject): Notice | undefined {
  const { name, sightings } = column;
  const offer = offerOf(column, 'date');
  const months = having(sightings, MONTH_ONLY);
  if (months.length > 0) {
    // 2024-03 sorts rightly as text, and 03/2024 may be a batch.
    const tell = months.some(({ text }) => /\p{L}/u.test(text)) ? warning : note;
    const asFirsts = offer && { ...offer, label: 'Read as the first of each month' };
    return tell(`${name} is text, because ${example(months)} has no day.`, asFirsts);
  }
  const dates = having(sightings, DATE);
  const mayBeVersions = VERSION_NAME.test(name)
    ? anyHas(dates, DOTTED) && anyHas(dates, SHORT_YEAR)
    : dates.length > 0 && lacking(dates, VERSION_LIKE).length === 0;
  if (!mayBeVersions || anyHas(dates, CLOCK) || DATE_NAME.test(name)) return undefined;
  return note(`${name} is text, because ${example(dates)} may be a version and not a date.`, offer);
}

function misfitNotice(column: Subject, family: ValueFamily, misfits: Sighting[]): Notice {
  const { name, sightings } = column;
  const { bits, noun } = FAMILIES[family];
  const others = lacking(sightings, bits);
  const reason =
    others.length === 0
      ? `its ${noun} are written in two ways: see ${example(misfits)}`
      : others.length < sightings.length
        ? `among its ${noun} it has ${counted(others)}`
        : family === 'date'
          ? `Lauter cannot tell the year, month and day of ${example(others)}`
          : `values such as ${example(others)} are not plain numbers`;
  return warning(`${name} is text, because ${reason}.`, offerOf(column, family));
}

/** What most of a column's values were meant to be. */
function intendedFamily(sightings: Sighting[]): ValueFamily | undefined {
  const meant = (family: ValueFamily) => having(sightings, FAMILIES[family].bits | FAMILIES[family].near);
  const family = (['number', 'date', 'boolean'] as const).reduce((a, b) =>
    totalOf(meant(b)) > totalOf(meant(a)) ? b : a,
  );
  const [count, total] = [totalOf(meant(family)), totalOf(sightings)];
  const isOneOfTwo = total === 2 && meant(family).some(({ shape }) => !isWordLike(shape));
  return count > total / 2 || isOneOfTwo ? family : undefined;
}

/** A column holds values only if every one of them can be read in the same way. Otherwise it is text, with the reason. */
export function judgeColumn(column: Subject, order?: DateOrder): Verdict {
  const family = intendedFamily(column.sightings);
  if (!family) return { family: 'text' };
  const codes = family === 'number' ? codesAmong(column) : undefined;
  if (codes) return { family: 'text', notice: codes, keepsDigits: true };
  const doubt =
    family === 'number' ? unitsAmong(column) : family === 'date' ? doubtfulDates(column) : undefined;
  if (doubt) return { family: 'text', notice: doubt };
  const misfits = misfitsOf(column.sightings, family, order);
  return misfits.length === 0
    ? { family }
    : { family: 'text', notice: misfitNotice(column, family, misfits) };
}

/** For a column that is known to be text, whatever its values look like. `why` is given one of them. */
export function keptAsText(column: Subject, tell: typeof note, why: (example: string) => string): Verdict {
  const family = intendedFamily(column.sightings);
  if (!family) return { family: 'text' };
  const values = having(column.sightings, FAMILIES[family].bits | FAMILIES[family].near);
  return {
    family: 'text',
    notice: tell(`${column.name} is text, ${why(example(values))}.`, offerOf(column, family)),
  };
}
