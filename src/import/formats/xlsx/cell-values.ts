import { MICROS_A_DAY, MICROS_A_SECOND, SERIAL_EPOCH } from '../../values/calendar';
import type { Scalar } from '../converted';
import { clockText, dayText } from '../moments';
import type { NumberFormat } from './number-formats';

const DAYS_TO_1904 = 1462;
/** 1 January 10000. */
const END_OF_DATES = 2_958_466;
/** 29 February 1900, which only spreadsheets have. */
const FALSE_LEAP_DAY = 60;
/** Under a format of hours and minutes, more days than this are a date. */
const LONGEST_CLOCK = 1000;

/** A fraction of a day seldom falls exactly on the second, or the millisecond, that was typed. */
function microsOfDay(serial: number, hasSplitSeconds?: boolean): number {
  const days = Math.floor(serial);
  const micros = (serial - days) * MICROS_A_DAY;
  const millisecond = Math.round(micros / 1000) * 1000;
  if (hasSplitSeconds) {
    // LibreOffice keeps 15 digits, which are too few for microseconds.
    const isMillisecond = Number((days + millisecond / MICROS_A_DAY).toPrecision(15)) === serial;
    return isMillisecond ? millisecond : Math.round(micros);
  }
  const second = Math.round(micros / MICROS_A_SECOND) * MICROS_A_SECOND;
  return Math.abs(second - millisecond) <= 1000 ? second : millisecond;
}

function serialDayText(day: number, isFrom1904: boolean): string {
  if (isFrom1904) return dayText(day + DAYS_TO_1904 - SERIAL_EPOCH);
  if (day === FALSE_LEAP_DAY) return '1900-02-29';
  return dayText(day + (day > 0 && day < FALSE_LEAP_DAY ? 1 : 0) - SERIAL_EPOCH);
}

function padded(number: number, mask: string): Scalar {
  if (!Number.isSafeInteger(number) || number < 0) return number;
  const places = mask.split('0').length - 1;
  const digits = [...`${number}`.padStart(places, '0')];
  const code = mask.replace(/0/g, (_, at: number) =>
    digits.splice(0, at === mask.indexOf('0') ? digits.length - places + 1 : 1).join(''),
  );
  return code === `${number}` ? number : code;
}

/** A stored number, as what its format makes of it. */
export function numberValue(stored: string, format: NumberFormat | undefined, isFrom1904: boolean): Scalar {
  if (format?.kind === 'decimal') return { literal: Number(stored).toFixed(1) };
  // Spreadsheets hold 17 digits at most, but other programs write longer ids into them.
  if (stored.length > 15 && /^-?\d+$/.test(stored)) return { literal: stored };
  const number = Number(stored);
  if (Number.isNaN(number)) return stored;
  if (format?.kind === 'code') return padded(number, format.mask);
  if (!format || Math.abs(number) >= END_OF_DATES) return number;

  const day = Math.floor(number);
  const micros = microsOfDay(number, format.hasSplitSeconds);
  const { kind } = format;
  const isClock = kind === 'duration' || (kind === 'time' ? day < LONGEST_CLOCK : day === 0 && !isFrom1904);
  if (isClock) return { literal: clockText(day * MICROS_A_DAY + micros) };
  const date = serialDayText(day + (micros === MICROS_A_DAY ? 1 : 0), isFrom1904);
  const time = micros % MICROS_A_DAY;
  return { literal: time || kind === 'timestamp' ? `${date} ${clockText(time)}` : date };
}

const ISO_DURATION = /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/;
const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::([\d.]+))?)?(?:Z|([-+]\d\d:\d\d))?$/;

const microsOf = (days = '0', hours = '0', minutes = '0', seconds = '0') =>
  Math.round((((+days * 24 + +hours) * 60 + +minutes) * 60 + +seconds) * MICROS_A_SECOND);

/** A cell in ISO 8601, as Strict workbooks have them. The computer's time zone plays no part. */
export function isoValue(stored: string, format: NumberFormat | undefined): Scalar {
  const duration = ISO_DURATION.exec(stored);
  if (duration) return { literal: duration[1] + clockText(microsOf(...duration.slice(2))) };
  const moment = ISO_MOMENT.exec(stored);
  if (!moment) return stored;
  const [, date, hours, minutes, seconds, offset = ''] = moment;
  const exact = microsOf('0', hours, minutes, seconds);
  // Excel writes out the whole error of its fraction of a day, as in 08:29:59.99999999999.
  const micros = (seconds?.length ?? 0) > 12 ? Math.round(exact / 1000) * 1000 : exact;
  // A time or a duration may be written as a moment after the start of the calendar.
  const start = date?.startsWith('1904') ? '1904-01-01' : '1899-12-31';
  const days = date ? Math.max(0, Date.parse(date) - Date.parse(start)) / (MICROS_A_DAY / 1000) : 0;
  if (!date || (format && format.kind !== 'date' && days < LONGEST_CLOCK))
    return { literal: clockText(days * MICROS_A_DAY + micros) };
  return { literal: micros || offset ? `${date} ${clockText(micros)}${offset}` : date };
}
