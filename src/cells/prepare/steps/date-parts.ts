import * as z from 'zod';
import { requireTemporal } from '../../../analysis/columns';
import { sqlName } from '../../../analysis/readable-sql';
import { isTemporal } from '../../../engine/table';
import { listOf } from '../../../lib/format';
import { idsOf, labelsOf } from '../form';
import { defineStep, optionalText } from '../step';
import { filledIn, outputName, tidyName, withColumns } from '../writing';

const call = (name: string) => (time: string) => `${name}(${time})`;

const PARTS = {
  year: { label: 'Year', sql: call('year') },
  quarter: { label: 'Quarter', sql: call('quarter') },
  month: { label: 'Month', sql: call('month') },
  monthName: { label: 'Name of the month', sql: call('monthname') },
  yearMonth: { label: 'Year and month', sql: (time: string) => `strftime(${time}, '%Y-%m')` },
  week: { label: 'ISO week', sql: call('week') },
  day: { label: 'Day of the month', sql: call('day') },
  weekday: { label: 'Day of the week, from Monday = 1', sql: call('isodow') },
  dayName: { label: 'Name of the day', sql: call('dayname') },
  hour: { label: 'Hour', sql: call('hour') },
  date: { label: 'Date without the time', sql: (time: string) => `${time}::date` },
};

export const dateParts = defineStep({
  id: 'dateParts',
  label: 'Parts of a date',
  group: 'New columns',
  makes: 'dated',
  options: { column: optionalText, parts: z.array(z.enum(idsOf(PARTS))).default(['year', 'month']) },
  create: (columns) => ({ column: columns.find(isTemporal)?.name }),
  form: () => [
    { key: 'column', label: 'Column', type: 'column', only: isTemporal },
    { key: 'parts', label: 'Parts', type: 'choices', labels: labelsOf(PARTS) },
  ],
  summary: ({ column, parts }) =>
    column && `${listOf(parts.map((part) => tidyName(part).replace('_', ' ')))} of ${column}`,
  plan({ column: name, parts }, context) {
    const column = requireTemporal(context.input, filledIn(name, 'choose a column'));
    const time = sqlName(column) + (column.type.includes('ZONE') ? '::timestamp' : '');
    return withColumns(
      context,
      [...new Set(filledIn(parts, 'choose the parts'))].map((part) => [
        outputName(context.input, undefined, `${column.name}_${tidyName(part)}`),
        PARTS[part].sql(time),
      ]),
    );
  },
});
