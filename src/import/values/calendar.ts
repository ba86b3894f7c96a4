export const MICROS_A_SECOND = 1e6;
export const MICROS_A_DAY = 86_400e6;

const DAYS_IN_MONTH = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Days since 1970, or NaN if there is no such date. After Hinnant's `days_from_civil`. */
export function daysOf(year: number, month: number, day: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const most = month === 2 && isLeap ? 29 : (DAYS_IN_MONTH[month] ?? 0);
  if (!(year >= 1 && day >= 1 && day <= most)) return NaN;
  const years = month > 2 ? year : year - 1;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  const dayOfYear = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 1;
  return years * 365 + leapDays + dayOfYear - 719_468;
}

/** Days since 1970 of a weekday, from 1 for Monday, in a week of ISO 8601. NaN if the year has no such week. */
export function daysOfWeek(year: number, week: number, weekday: number): number {
  // The first week has 4 January, and 1970 began on a Thursday.
  const fourth = daysOf(year, 1, 4);
  const monday = fourth - ((((fourth + 3) % 7) + 7) % 7) + 7 * (week - 1);
  return week >= 1 && monday + 3 <= daysOf(year, 12, 31) ? monday + weekday - 1 : NaN;
}

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'];
let months: Map<string, number> | undefined;
let weekdays: Map<string, number> | undefined;

/** The long and short names, in lower case, with their numbers from 1. */
function namesOf(part: 'month' | 'weekday', others: Record<string, number>): Map<string, number> {
  const names = new Map(Object.entries(others));
  for (const language of LANGUAGES) {
    for (const width of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(language, { [part]: width, timeZone: 'UTC' });
      for (let number = 1; number <= (part === 'month' ? 12 : 7); number++) {
        const date = part === 'month' ? Date.UTC(2001, number - 1, 15) : Date.UTC(2001, 0, number);
        names.set(format.format(date).toLowerCase().replace('.', ''), number);
      }
    }
  }
  return names;
}

export const monthNamed = (name: string): number =>
  (months ??= namesOf('month', { sept: 9, mrz: 3, maerz: 3, jänner: 1, jän: 1 })).get(name.toLowerCase()) ??
  NaN;

export const isWeekday = (name: string): boolean =>
  (weekdays ??= namesOf('weekday', { tues: 2, weds: 3, thur: 4, thurs: 4, sonnabend: 6 })).has(
    name.toLowerCase(),
  );

/** For times that are written as a number. */
const MICROS_A_UNIT = {
  unixSeconds: MICROS_A_SECOND,
  unixMilliseconds: 1000,
  serialDate: MICROS_A_DAY,
};
/** 1 January 1970 in a spreadsheet. */
export const SERIAL_EPOCH = 25_569;

export type EncodedTime = keyof typeof MICROS_A_UNIT | 'compactDate';

export const isEncodedTime = (type: string): type is EncodedTime =>
  type === 'compactDate' || type in MICROS_A_UNIT;

/** Microseconds since 1970 of a time that is written as a number, or NaN. */
export function decodeTime(value: number, type: EncodedTime): number {
  if (type === 'compactDate') {
    const days = daysOf(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100);
    return Number.isInteger(value) && value >= 1e7 ? days * MICROS_A_DAY : NaN;
  }
  // A spreadsheet's fraction of a day is seldom written out to more than the second.
  if (type === 'serialDate') return Math.round((value - SERIAL_EPOCH) * 86_400) * MICROS_A_SECOND;
  return Math.round(value * MICROS_A_UNIT[type]);
}
