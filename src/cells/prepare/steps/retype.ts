import * as z from 'zod';
import { literal } from '../../../engine/sql';
import { isNumeric, type Column } from '../../../engine/table';
import { countOf, listOf } from '../../../lib/format';
import { asText } from '../../shared/filter/condition';
import { idsOf } from '../form';
import { defineStep, names, type StepContext } from '../step';
import { sqlName } from '../../shared/readable-sql';
import { allChosen, countWhere, withColumns } from '../writing';

const TYPES = {
  number: 'Number',
  integer: 'Whole number',
  text: 'Text',
  boolean: 'True or false',
  date: 'Date',
  timestamp: 'Date with time',
};
const SQL_TYPES = {
  number: 'double',
  integer: 'bigint',
  boolean: 'boolean',
  date: 'date',
  timestamp: 'timestamp',
};

const DATE_ORDERS = {
  ymd: 'Year first: 2024-04-03',
  dmy: 'Day first: 03/04/2024',
  mdy: 'Month first: 04/03/2024',
  unix: 'Seconds since 1970',
};

const options = {
  columns: names,
  type: z.enum(idsOf(TYPES)).default('number'),
  decimalComma: z.boolean().default(false),
  dateOrder: z.enum(idsOf(DATE_ORDERS)).default('ymd'),
};
type Options = z.infer<z.ZodObject<typeof options>>;

export const retype = defineStep({
  id: 'retype',
  label: 'Change type',
  group: 'Columns',
  makes: 'retyped',
  hint: 'A value that cannot be read as the new type becomes missing, and is counted.',
  options,
  form: ({ type }) => [
    { key: 'columns', label: 'Columns', type: 'columns' },
    { key: 'type', label: 'New type', type: 'choice', labels: TYPES },
    (type === 'number' || type === 'integer') && {
      key: 'decimalComma',
      label: 'Written as 1.234,5',
      type: 'toggle',
    },
    (type === 'date' || type === 'timestamp') && {
      key: 'dateOrder',
      label: 'Written as',
      type: 'choice',
      labels: DATE_ORDERS,
    },
  ],
  summary: ({ columns, type }) =>
    columns.length > 0 ? `${listOf(columns)} to ${TYPES[type].toLowerCase()}` : undefined,
  async plan(step, context) {
    const columns = allChosen(context.input, step.columns);
    if (step.type !== 'text') for (const column of columns) await reportLosses(column, step, context);
    return withColumns(
      context,
      columns.map((column) => [column.name, cast(column, step)]),
    );
  },
});

function cast(column: Column, { type, decimalComma, dateOrder }: Options): string {
  if (type === 'text') return asText(column);
  const isTime = type === 'date' || type === 'timestamp';
  const isText = column.kind === 'text';
  let value = sqlName(column);
  if (isTime && dateOrder === 'unix')
    value = `try(make_timestamp(try_cast(try_cast(${value} as double) * 1e6 as bigint)))`;
  else if (isTime && isText && dateOrder !== 'ymd')
    value = parsedDate(asText(column), dateOrder === 'dmy' ? '%d/%m' : '%m/%d');
  // With a decimal comma, a point may only separate thousands: 1.5 is not fifteen.
  else if (isText && decimalComma && (type === 'number' || type === 'integer'))
    value = `replace(regexp_replace(${asText(column)}, '\\.(\\d{3})\\b', '\\1', 'g'), ',', '.')`;
  return `try_cast(${value} as ${SQL_TYPES[type]})`;
}

function parsedDate(text: string, dayAndMonth: string): string {
  // %Y would read the year 24 as written, so two digits are tried first.
  const formats = ['%y', '%Y'].flatMap((year) =>
    ['', ' %H:%M', ' %H:%M:%S', ' %I:%M %p', ' %I:%M:%S %p'].map((time) =>
      literal(`${dayAndMonth}/${year}${time}`),
    ),
  );
  return `try_strptime(translate(trim(${text}), '.-', '//'), [${formats.join(', ')}])`;
}

async function reportLosses(column: Column, step: Options, context: StepContext): Promise<void> {
  const isLost = `${sqlName(column)} is not null and ${cast(column, step)} is null`;
  const isRounded =
    step.type === 'integer'
      ? `${cast(column, { ...step, type: 'number' })} <> ${cast(column, step)}`
      : 'false';
  const [lost = 0, rounded = 0] = await countWhere(context, [isLost, isRounded]);
  if (rounded > 0) context.warn(`${countOf(rounded, 'value')} of ${column.name} had decimals, now rounded.`);
  if (lost === 0) return;
  const { example } = await context.row<{ example: string }>(
    `select left(min(${asText(column)}), 40) as example from ${context.from} where ${isLost}`,
  );
  const advice =
    isNumeric(column) && step.dateOrder !== 'unix' && /date|timestamp/.test(step.type)
      ? ' Try “Seconds since 1970”.'
      : '';
  context.warn(
    `${countOf(lost, 'value')} of ${column.name} could not be read and became missing, such as “${example}”.${advice}`,
  );
}
