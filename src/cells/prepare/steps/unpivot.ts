import * as z from 'zod';
import { commaList, sqlName, sqlNames } from '../../../analysis/readable-sql';
import { literal, readableIdent } from '../../../engine/sql';
import { isNumeric, ROW_ID } from '../../../engine/table';
import { listOf } from '../../../lib/format';
import { defineStep, names } from '../step';
import { allChosen, checkNames, filledIn, rowIdEnd } from '../writing';

export const unpivot = defineStep({
  id: 'unpivot',
  label: 'Unpivot: columns to rows',
  group: 'Reshape',
  makes: 'unpivoted',
  hint: 'Each row becomes one row for each chosen column.',
  options: { columns: names, nameAs: z.string().default('variable'), valueAs: z.string().default('value') },
  form: () => [
    { key: 'columns', label: 'Columns', type: 'columns' },
    { key: 'nameAs', label: 'Column for their names', type: 'text' },
    { key: 'valueAs', label: 'Column for their values', type: 'text' },
  ],
  summary: ({ columns }) => listOf(columns),
  async plan({ nameAs, valueAs, ...step }, context) {
    const columns = allChosen(context.input, step.columns);
    const kept = context.input.columns.filter((column) => !columns.includes(column));
    checkNames([
      ...kept.map(({ name }) => name),
      ...[nameAs, valueAs].map((name) => filledIn(name, 'name the two new columns')),
    ]);
    if ((await rowIdEnd(context, context.input)) * columns.length > 2 ** 32)
      throw new Error('That would make too many rows. Choose fewer columns.');
    const isMixed = !columns.every(isNumeric) && columns.some(({ type }) => type !== columns[0]!.type);
    if (isMixed) context.note('The columns are of different types, so their values become text.');
    const values = columns.map((column) => sqlName(column) + (isMixed ? '::varchar' : ''));
    const added = [
      `unnest([${columns.map(({ name }) => literal(name)).join(', ')}]) as ${readableIdent(nameAs)}`,
      `unnest([${values.join(', ')}]) as ${readableIdent(valueAs)}`,
    ];
    const others = `* exclude (${sqlNames(columns)})`;
    const ids = `${ROW_ID} * ${columns.length} + unnest(range(${columns.length})) as ${ROW_ID}`;
    return {
      sql: `select${commaList([`${others} replace (${ids})`, ...added])}\nfrom ${context.from}`,
      plain: `select${commaList(kept.length > 0 ? [others, ...added] : added)}\nfrom ${context.from}`,
    };
  },
});
