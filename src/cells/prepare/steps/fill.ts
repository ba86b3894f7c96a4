import * as z from 'zod';
import { KIND_WORDS, requireColumn, requireNumeric } from '../../../analysis/columns';
import { sqlName } from '../../../analysis/readable-sql';
import type { Aggregate } from '../../../engine/aggregates';
import { literal } from '../../../engine/sql';
import { isNumeric, type Column } from '../../../engine/table';
import { countOf, formatCount, listOf } from '../../../lib/format';
import { measureSql } from '../measures';
import { defineStep, names, type StepContext } from '../step';
import { allChosen, filledIn, tidyName, withColumns, type Assignment } from '../writing';

const options = {
  columns: names,
  with: z.enum(['constant', 'mean', 'median', 'mode']).default('median'),
  value: z.union([z.string(), z.number(), z.boolean()]).optional(),
  /** Tried one after another, not in combination. */
  by: names,
  overall: z.boolean().default(true),
};
type Options = z.infer<z.ZodObject<typeof options>>;

/** Somewhere to take a missing value from. */
interface Donor {
  sql: string;
  join: string;
  words: string;
}

export const fill = defineStep({
  id: 'fill',
  label: 'Fill gaps',
  group: 'Columns',
  makes: 'filled',
  hint: 'Groups are tried in the order in which you tick them: beers of the same name, say, then of the same style.',
  options,
  form: (step) => [
    { key: 'columns', label: 'Columns', type: 'columns' },
    {
      key: 'with',
      label: 'Fill with',
      type: 'choice',
      labels: {
        median: 'The median',
        mean: 'The mean',
        mode: 'The commonest value',
        constant: 'A fixed value',
      },
    },
    step.with === 'constant'
      ? { key: 'value', label: 'Value', type: 'text' }
      : { key: 'by', label: 'Of rows with the same', type: 'columns', none: 'All rows' },
    step.with !== 'constant' &&
      step.by.length > 0 && { key: 'overall', label: 'Else of all rows', type: 'toggle' },
  ],
  summary(step) {
    const groups = step.by.length > 0 ? ` by ${step.by.join(', then ')}` : '';
    const filling = step.with === 'constant' ? String(step.value ?? '…') : `the ${step.with}${groups}`;
    return step.columns.length > 0 ? `${listOf(step.columns)} with ${filling}` : undefined;
  },
  async plan(step, context) {
    const needsNumbers = step.with === 'mean' || step.with === 'median';
    const assignments: Assignment[] = [];
    let joins = '';
    for (const column of allChosen(
      context.input,
      step.columns,
      needsNumbers ? requireNumeric : requireColumn,
    )) {
      const donors =
        step.with === 'constant'
          ? [await constant(column, step, context)]
          : await groups(column, step, context);
      const own = donors.some(({ join }) => join) ? `${context.from}.${sqlName(column)}` : sqlName(column);
      await report(column, own, donors, context);
      assignments.push([column.name, `coalesce(${[own, ...donors.map(({ sql }) => sql)].join(', ')})`]);
      joins += donors.map(({ join }) => join).join('');
    }
    return withColumns(context, assignments, joins);
  },
});

async function constant(column: Column, step: Options, { row }: StepContext): Promise<Donor> {
  const text = String(filledIn(step.value, 'type the value'));
  // A number goes in as a number: as text, 0.5 would be rounded to fit a column of whole numbers.
  const value = isNumeric(column) ? Number(text.trim() || NaN) : text;
  const check = `select try_cast(${literal(text)} as ${column.type}) is not null as fits`;
  const fits =
    typeof value === 'number' ? Number.isFinite(value) : (await row<{ fits: boolean }>(check)).fits;
  if (!fits)
    throw new Error(
      `"${column.name}" holds ${KIND_WORDS[column.kind]}, and “${text}” is not one. Type another value.`,
    );
  return { sql: literal(value), join: '', words: `with ${text}` };
}

async function groups(column: Column, step: Options, context: StepContext): Promise<Donor[]> {
  const { input, from, lookup } = context;
  const filling = `${await measureSql(context, step.with as Aggregate, column.name)} as filling`;
  const donors: Donor[] = [];
  for (const key of step.by.map((name) => requireColumn(input, name))) {
    const table = await lookup(
      tidyName(`${column.name} by ${key.name}`),
      `select ${sqlName(key)} as grouped_by, ${filling}\nfrom ${from}\ngroup by 1`,
    );
    const join = `\nleft join ${table} on ${table}.grouped_by = ${from}.${sqlName(key)}`;
    donors.push({ sql: `${table}.filling`, join, words: `by ${key.name}` });
  }
  if (donors.length > 0 && !step.overall) return donors;
  const table = await lookup(tidyName(`${column.name} overall`), `select ${filling}\nfrom ${from}`);
  return [...donors, { sql: `(select filling from ${table})`, join: '', words: 'from all rows' }];
}

async function report(
  column: Column,
  own: string,
  donors: Donor[],
  { from, row, note }: StepContext,
): Promise<void> {
  const known = donors.map(
    (_, last) =>
      `count(coalesce(${donors
        .slice(0, last + 1)
        .map(({ sql }) => sql)
        .join(', ')}))`,
  );
  const { totals } = await row<{ totals: number[] }>(
    `select [0, ${known.join(', ')}] as totals from ${from}${donors.map(({ join }) => join).join('')} where ${own} is null`,
  );
  const shares = donors.map(
    ({ words }, index) => `${formatCount(totals[index + 1]! - totals[index]!)} ${words}`,
  );
  note(
    `Filled ${countOf(totals.at(-1)!, 'gap')} in ${column.name}${donors.length > 1 ? `: ${listOf(shares)}` : ''}.`,
  );
}
