import { daysOf, MICROS_A_DAY, MICROS_A_SECOND, monthNamed } from './calendar';
import { AMBIGUOUS, CLOCK, OFFSET, READING, SHORT_YEAR, WORD } from './shape';

const TIME =
  /(?:T|,? (?:at )?)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?|(?= ?[ap]))(?: ?([ap])\.?m\.?)?(?: ?(Z|UTC|GMT)?(?:([-+])(\d\d?)(?::?(\d\d))?)?)$/i;
const NUMERIC = /^(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)$/;
const EASTERN = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const DAY_FIRST =
  /^(\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]?(?:de |of )?(\p{L}{3,})\.?,?[-/ ]?(?:de )?(\d{4}|\d\d)$/u;
const MONTH_FIRST = /^(\p{L}{3,})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/u;
const YEAR_FIRST = /^(\d{4})[-/ ](\p{L}{3,})[-/ ](\d\d?)$/u;

/** As POSIX has it, 69 is 1969 and 68 is 2068. */
const yearOf = (text: string) => +text + (text.length > 2 ? 0 : +text < 69 ? 2000 : 1900);
const dayFrom = (year: string, month: string | number, day: string) =>
  year.length < 2 ? NaN : daysOf(yearOf(year), +month, +day);

/** The day under each order (day, month or year first), and the year as written. */
type Days = [dmy: number, mdy: number, ymd: number, year: string];

const certain = (year: string, month: string | number, day: string): Days => {
  const days = dayFrom(year, month, day);
  return [days, days, days, year];
};

function numericDays([, a = '', mark, b = '', c = '']: string[]): Days | undefined {
  if (a.length === 4) return c.length <= 2 ? certain(a, b, c) : undefined;
  // 1.2.10 is a version, and nobody writes the month first with points.
  if (mark === '.' && c.length < 4 && a.length + b.length < 4) return undefined;
  const dayFirst = dayFrom(c, b, a);
  const monthFirst = mark === '.' && !Number.isNaN(dayFirst) ? dayFirst : dayFrom(c, a, b);
  return [dayFirst, monthFirst, c.length === 2 && mark !== '.' ? dayFrom(a, b, c) : NaN, c];
}

function daysIn(text: string): Days | undefined {
  let match;
  if ((match = NUMERIC.exec(text))) return numericDays(match);
  if ((match = EASTERN.exec(text))) return certain(match[1]!, match[2]!, match[3]!);
  if ((match = DAY_FIRST.exec(text))) return certain(match[3]!, monthNamed(match[2]!), match[1]!);
  if ((match = MONTH_FIRST.exec(text))) return certain(match[3]!, monthNamed(match[1]!), match[2]!);
  if ((match = YEAR_FIRST.exec(text))) return certain(match[1]!, monthNamed(match[2]!), match[3]!);
  return undefined;
}

/** Microseconds from midnight in UTC, or NaN. */
function clockMicros(match: string[]): number {
  const [
    ,
    hours = '',
    minutes = '0',
    seconds = '0',
    fraction = '',
    half,
    ,
    sign,
    zoneHours = '0',
    zoneMinutes = '0',
  ] = match;
  const isMidnight = +hours === 24 && +minutes + +seconds === 0;
  if ((+hours > (half ? 12 : 23) && !isMidnight) || +minutes > 59 || +seconds > 59 || +zoneHours > 14)
    return NaN;
  const hour = half ? (+hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hours;
  const zone = (sign === '-' ? -1 : 1) * (+zoneHours * 60 + +zoneMinutes);
  return (
    ((hour * 60 + +minutes - zone) * 60 + +seconds) * MICROS_A_SECOND + +fraction.padEnd(6, '0').slice(0, 6)
  );
}

/** Reads a date, with or without a time, as microseconds since 1970 under each order. Returns its shape. */
export function readDate(text: string, readings: Float64Array): number {
  const time = TIME.exec(text);
  const days = daysIn((time ? text.slice(0, time.index) : text).replace(WEEKDAY, ''));
  if (!days) return WORD;
  const clock = time ? clockMicros(time) : 0;
  let shape = WORD;
  let last = NaN;
  for (let order = 0; order < 3; order++) {
    const micros = (days[order] as number) * MICROS_A_DAY + clock;
    if (Number.isNaN(micros)) continue;
    if (shape !== WORD && micros !== last) shape |= AMBIGUOUS;
    shape |= 1 << (READING.dmy + order);
    readings[READING.dmy + order] = last = micros;
  }
  if (shape === WORD) return WORD;
  return (
    shape |
    (time ? CLOCK : 0) |
    ((time?.[6] ?? time?.[7]) ? OFFSET : 0) |
    (days[3].length < 4 ? SHORT_YEAR : 0)
  );
}
