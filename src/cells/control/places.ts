// A place that the user names, such as "2022-03" or "B17", as a test on the points.
import { literal } from '../../engine/sql';
import { isNumeric, isTemporal, ROW_ID } from '../../engine/table';
import { labelColumn, type Plan } from './plan';
import { isSortedByLabel } from './readings';
import type { Place } from './spec';

const ISO_START = /^\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01])( \d\d:\d\d(:\d\d(\.\d+)?)?)?)?)?$/;

/** Compares `label` with a place. A date matches to the length given, so that "2022-03" is all of March. */
export function compareLabel(plan: Plan, operator: '=' | '>=' | '<=', place: Place): string {
  const column = labelColumn(plan);
  const text = String(place).trim();
  if (column && isTemporal(column)) {
    const start = text.replace('T', ' ');
    if (ISO_START.test(start))
      return `left(label::timestamp::varchar, ${start.length}) ${operator} ${literal(start)}`;
    throw new Error(
      `"${text}" is not a date as this chart needs it. Write it as 2022-03-31, or 2022-03 for a month.`,
    );
  }
  if (column && !isNumeric(column)) return `label::varchar ${operator} ${literal(String(place))}`;
  // Whole numbers go as they are written, since a long batch number does not fit a double.
  if (/^\d{1,30}$/.test(text)) return `label ${operator} ${text}`;
  if (text !== '' && Number.isFinite(Number(text))) return `label ${operator} ${literal(Number(text))}`;
  throw new Error(
    `The points of this chart go by ${column?.name ?? 'their number'}, and "${text}" is not a number.`,
  );
}

/** For a query on `points as here`. Where labels have no order of their own, the place must be one of them. */
export function reaches(plan: Plan, points: string, operator: '>=' | '<=', place: Place): string {
  if (isSortedByLabel(plan)) return compareLabel(plan, operator, place);
  return `coalesce(here.${ROW_ID} ${operator} (
    select ${operator === '>=' ? 'min' : 'max'}(there.${ROW_ID}) from ${points} as there
    where there.group_name = here.group_name and ${compareLabel(plan, '=', place)}), false)`;
}
