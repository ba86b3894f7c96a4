import { CALENDAR_NAME, CODE_NAME, ITEM_NAME } from './name-hints';

// Values with a point that would pass for numbers. Only the column's name and its first cells show otherwise.

const LOSES_A_ZERO = /^(\d+\.\d*[1-9]0+|0\d+\.\d+)$/;
const PART_DATE = /^(([0-2]?\d|3[01])\.(0[1-9]|1[0-2])|(0?[1-9]|1[0-2])\.(19|20)\d\d)$/;
const TIME_OF_DAY = /^([01]?\d|2[0-3])\.[0-5]\d$/;

/** Lot `24.010`, or tank `1.10` beside tank `1.1`. */
export function holdsCodes(name: string, cells: string[]): boolean {
  if (CODE_NAME.test(name)) return cells.some((cell) => LOSES_A_ZERO.test(cell));
  const hasTwin = (cell: string) => LOSES_A_ZERO.test(cell) && cells.includes(cell.replace(/0+$/, ''));
  return ITEM_NAME.test(name) && cells.some(hasTwin);
}

/** A date of `13.04` or `10.2020`, or a time of `08.45`. */
export function holdsPartDates(name: string, cells: string[]): boolean {
  const areMostly = (pattern: RegExp) =>
    cells.filter((cell) => pattern.test(cell)).length > 0.9 * cells.filter(Boolean).length;
  if (CALENDAR_NAME.test(name)) return areMostly(PART_DATE);
  const isClock =
    /uhrzeit/i.test(name) || (/time|zeit/i.test(name) && cells.some((cell) => /^0\d/.test(cell)));
  return isClock && areMostly(TIME_OF_DAY);
}
