import * as z from 'zod';
import { asText } from '../../../analysis/condition';
import { sqlName } from '../../../analysis/readable-sql';
import { isFloat, isNumeric, type Column } from '../../../engine/table';
import { countOf, listOf } from '../../../lib/format';
import { idsOf } from '../form';
import { defineStep, names, type StepContext } from '../step';
import { asTime, DATE_ORDERS } from '../times';
import { allChosen, countWhere, isText, withColumns, type Assignment } from '../writing';

const TYPES = {
  number: 'Number',
  integer: 'Whole number',
  text: 'Text',
  boolean: 'True or false',
  date: 'Date',
  timestamp: 'Date with time',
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
    const assignments: Assignment[] = [];
    for (const column of columns) {
      const sql = await converted(column, step, context);
      if (step.type !== 'text') await reportLosses(column, sql, step, context);
      assignments.push([column.name, sql]);
    }
    return withColumns(context, assignments);
  },
});

async function converted(column: Column, step: Options, context: StepContext): Promise<string> {
  const { type, dateOrder } = step;
  if (type === 'text') return asText(column);
  if (type === 'date' || type === 'timestamp') return asTime(column, type, dateOrder, context);
  if (type === 'boolean') return `try_cast(${sqlName(column)} as boolean)`;
  const value = numeral(column, step);
  if (type === 'number') return `try_cast(${value} as double)`;
  // A cast takes a double's half to the even neighbour, and rounds 5e-2 in text up to 1.
  const rounded = (double: string) => `try_cast(round_nearest(${double}, 0) as bigint)`;
  if (isFloat(column)) return rounded(value);
  const whole = `try_cast(${value} as bigint)`;
  if (!isText(column)) return whole;
  const hasExponent = `regexp_matches(${value}, '^[^xX]*[eE]')`;
  const [exponents] = await countWhere(context, [hasExponent]);
  return exponents ? `if(${hasExponent}, ${rounded(`try_cast(${value} as double)`)}, ${whole})` : whole;
}

/** With a decimal comma, a point may only separate thousands: 1.5 is not fifteen. */
const numeral = (column: Column, { decimalComma }: Options): string =>
  isText(column) && decimalComma
    ? `replace(regexp_replace(${asText(column)}, '\\.(\\d{3})\\b', '\\1', 'g'), ',', '.')`
    : sqlName(column);

async function reportLosses(column: Column, sql: string, step: Options, context: StepContext): Promise<void> {
  const isLost = `${sqlName(column)} is not null and ${sql} is null`;
  const isRounded =
    step.type === 'integer' ? `try_cast(${numeral(column, step)} as double) <> ${sql}` : 'false';
  const [lost = 0, rounded = 0] = await countWhere(context, [isLost, isRounded]);
  if (rounded > 0) context.warn(`${countOf(rounded, 'value')} of ${column.name} had decimals, now rounded.`);
  if (lost === 0) return;
  const { example } = await context.row<{ example: string }>(
    `select left(min(${asText(column)}), 40) as example from ${context.from} where ${isLost}`,
  );
  const advice =
    isNumeric(column) && step.dateOrder !== 'unix' && /date|timestamp/.test(step.type)
      ? ` Try “${DATE_ORDERS.unix}”.`
      : '';
  context.warn(
    `${countOf(lost, 'value')} of ${column.name} could not be read and became missing, such as “${example}”.${advice}`,
  );
}
