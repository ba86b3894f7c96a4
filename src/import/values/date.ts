import { daysOf, daysOfWeek, MICROS_A_DAY, MICROS_A_SECOND, monthNamed } from './calendar';
import { respelled, withoutWeekday } from './date-spellings';
import {
  AMBIGUOUS,
  CLOCK,
  DOTTED,
  NEAR_DATE,
  OFFSET,
  READING,
  PERIOD,
  SHORT_YEAR,
  VERSION_LIKE,
  WORD,
} from './shape';

const TIME =
  /(?:T|,? (?:at )?)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?|(?= ?[ap]))(?: ?([ap])(?:\. ?)?m\.?)?(?: ?(Z|UTC|GMT)?(?:([-+])(\d\d?)(?::?(\d\d))?)?)$/i;
const NUMERIC = /^(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)$/;
const EASTERN = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]$/;
const DAY_FIRST =
  /^(\d\d?)(?:st|nd|rd|th|er|[.º°])?[-/ ]?(?:de |of )?(\p{L}{3,})\.?,?[-/ ]?(?:de )?(\d{4}|\d\d)$/u;
const MONTH_FIRST = /^(\p{L}{3,})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/u;
const YEAR_FIRST = /^(\d{4})[-/ ](\p{L}{3,})[-/ ](\d\d?)$/u;
const MONTH_AND_YEAR = /^(\p{L}{3,}|\d\d?)\.?(?:[-/ ]| de )((?:19|20)\d\d)$/u;
const YEAR_AND_MONTH = /^((?:19|20)\d\d)[-/ ](\p{L}{3,}|\d\d)$/u;
const ISO_WEEK = /^(?<year>(?:19|20)\d\d)[-/ ]?(?:W|[CK]W ?)(?<week>\d\d?)(?:-(?<weekday>[1-7]))?$/;
const WEEK_AND_YEAR = /^(?:[CK]W|Week|Woche) ?(?<week>\d\d?)(?:[-/. ]|, )(?<year>(?:19|20)\d\d)$/i;
const ROMAN_MONTH = /^(\d\d?)[-/. ] ?([IVX]{1,4})[-/. ] ?((?:19|20)\d\d)$/;
const ROMAN = 'I II III IV V VI VII VIII IX X XI XII'.split(' ');
const ALMOST_NUMERIC =
  /(?:^|\s)(?:\d\d?[-/.]\d\d?[-/.](?:19|20)\d\d|(?:19|20)\d\d[-/.]\d\d?[-/.]\d\d?)(?:$|[\sT,])|^[0-3]?\d\.[01]?\d\.(?: |$)|^\d\d?[/.]\d\d?[/.]\d\d \d\d?:/;
const ALMOST_NAMED = /^\d\d?\.?[- ](\p{L}{3,})\.?(?:$|[-, ]+\d)|^(\p{L}{3,})\.?[- ]\d\d?(?:$|[, ]+\d)/u;
/** Longer text is a sentence with a date in it. */
const LONGEST_NEAR_DATE = 34;
/** Dates with short years are mostly from these. */
const RECENT = /^(1[5-9]|[23]\d)$/;

/** As POSIX has it, 69 is 1969 and 68 is 2068. */
const yearOf = (text: string) => +text + (text.length > 2 ? 0 : +text < 69 ? 2000 : 1900);
const dayFrom = (year: string, month: string | number, day: string) =>
  year.length < 2 ? NaN : daysOf(yearOf(year), +month, +day);

/** The day under each order (day, month or year first), and what is notable about its spelling. */
type Days = [dmy: number, mdy: number, ymd: number, marks: number];

const yearMark = (year: string) => (year.length < 4 ? SHORT_YEAR : 0);

const certain = (year: string, month: string | number, day: string, marks = 0): Days => {
  const days = dayFrom(year, month, day);
  return [days, days, days, marks | yearMark(year)];
};

function numericDays([, a = '', mark, b = '', c = '']: string[]): Days | undefined {
  if (a.length === 4) return c.length <= 2 ? certain(a, b, c) : undefined;
  const mayBeVersion = c.length < 4 && a.length + b.length < 4 && +a <= 12 && !RECENT.test(c);
  const dotted = mark === '.' ? DOTTED | (mayBeVersion ? VERSION_LIKE : 0) : 0;
  return [dayFrom(c, b, a), dayFrom(c, a, b), c.length === 2 ? dayFrom(a, b, c) : NaN, dotted | yearMark(c)];
}

const firstOf = (year: string, month: string) => certain(year, +month || monthNamed(month), '1', PERIOD);

function weekDays({ year, week, weekday }: Record<string, string | undefined>): Days {
  const days = daysOfWeek(Number(year), Number(week), Number(weekday ?? 1));
  return [days, days, days, weekday ? 0 : PERIOD];
}

function daysIn(text: string): Days | undefined {
  let match;
  if ((match = NUMERIC.exec(text))) return numericDays(match);
  if ((match = EASTERN.exec(text))) return certain(match[1]!, match[2]!, match[3]!);
  if ((match = ISO_WEEK.exec(text) ?? WEEK_AND_YEAR.exec(text))) return weekDays(match.groups!);
  if ((match = ROMAN_MONTH.exec(text))) return certain(match[3]!, ROMAN.indexOf(match[2]!) + 1, match[1]!);
  if ((match = DAY_FIRST.exec(text))) return certain(match[3]!, monthNamed(match[2]!), match[1]!);
  if ((match = MONTH_FIRST.exec(text))) return certain(match[3]!, monthNamed(match[1]!), match[2]!);
  if ((match = YEAR_FIRST.exec(text))) return certain(match[1]!, monthNamed(match[2]!), match[3]!);
  if ((match = MONTH_AND_YEAR.exec(text))) return firstOf(match[2]!, match[1]!);
  if ((match = YEAR_AND_MONTH.exec(text))) return firstOf(match[1]!, match[2]!);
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

function readMoment(text: string, readings: Float64Array): number {
  const time = TIME.exec(text);
  const days = daysIn(time ? text.slice(0, time.index) : text);
  if (!days || (time && days[3] & PERIOD)) return WORD;
  const clock = time ? clockMicros(time) : 0;
  let shape = WORD;
  let last = NaN;
  for (let order = 0; order < 3; order++) {
    const micros = days[order]! * MICROS_A_DAY + clock;
    if (Number.isNaN(micros)) continue;
    if (shape !== WORD && micros !== last) shape |= AMBIGUOUS;
    shape |= 1 << (READING.dmy + order);
    readings[READING.dmy + order] = last = micros;
  }
  if (shape === WORD) return WORD;
  return shape | days[3] | (time ? CLOCK : 0) | ((time?.[6] ?? time?.[7]) ? OFFSET : 0);
}

function isNearDate(text: string): boolean {
  if (text.length > LONGEST_NEAR_DATE) return false;
  const [, dayFirst, monthFirst] = ALMOST_NAMED.exec(text) ?? [];
  const hasMonth = monthNamed(dayFirst ?? monthFirst ?? '') > 0;
  // The month may be in a language that is not known.
  const hasYear = /^\d\d?\.? \p{L}{3,}\.? (19|20)\d\d$/u.test(text);
  const words = text.match(/\p{L}{4,}/gu)?.length ?? 0;
  return hasMonth || hasYear || (words < 2 && ALMOST_NUMERIC.test(text));
}

/** Reads a date, with or without a time, as microseconds since 1970 under each order. Returns its shape. */
export function readDate(text: string, readings: Float64Array): number {
  return (
    readMoment(text, readings) ||
    readMoment(respelled(text), readings) ||
    // Only now, since “mar” is a Tuesday as well as March.
    readMoment(respelled(withoutWeekday(text)), readings) ||
    (isNearDate(text) ? NEAR_DATE : WORD)
  );
}
