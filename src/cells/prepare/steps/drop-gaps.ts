import * as z from 'zod';
import { sqlName } from '../../../analysis/readable-sql';
import { listOf } from '../../../lib/format';
import { defineStep, names } from '../step';
import { allChosen, rowsWhere } from '../writing';

export const dropGaps = defineStep({
  id: 'dropGaps',
  label: 'Drop rows with gaps',
  group: 'Rows',
  makes: 'complete',
  options: { columns: names, match: z.enum(['any', 'all']).default('any') },
  form: () => [
    { key: 'columns', label: 'Look in', type: 'columns', none: 'Every column' },
    {
      key: 'match',
      label: 'Drop a row when',
      type: 'choice',
      labels: { any: 'Any is missing', all: 'All are missing' },
    },
  ],
  summary: ({ columns }) => (columns.length > 0 ? `in ${listOf(columns)}` : undefined),
  plan({ columns, match }, context) {
    const checked = columns.length > 0 ? allChosen(context.input, columns) : context.input.columns;
    const tests = checked.map((column) => `${sqlName(column)} is not null`);
    return rowsWhere(context, tests.join(match === 'any' ? '\n  and ' : '\n  or '));
  },
});
