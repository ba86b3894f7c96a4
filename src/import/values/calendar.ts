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

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'];
let months: Map<string, number> | undefined;

function monthNames(): Map<string, number> {
  const names = new Map([
    ['sept', 9],
    ['mrz', 3],
  ]);
  for (const language of LANGUAGES) {
    for (const width of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(language, { month: width, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const name = format.format(Date.UTC(2001, month - 1, 15));
        names.set(name.toLowerCase().replace('.', ''), month);
      }
    }
  }
  return names;
}

export const monthNamed = (name: string): number => (months ??= monthNames()).get(name.toLowerCase()) ?? NaN;

/** For times that are written as a number. */
export const MICROS_A_UNIT = {
  unixSeconds: MICROS_A_SECOND,
  unixMilliseconds: 1000,
  serialDate: MICROS_A_DAY,
};
/** 1 January 1970 in a spreadsheet. */
export const SERIAL_EPOCH = 25_569;
