import * as z from 'zod';
import { requireNumeric } from '../../../analysis/columns';
import { requireMagnitudes } from '../../../analysis/magnitude';
import { sqlName } from '../../../analysis/readable-sql';
import { finite } from '../../../engine/finite-columns';
import { literal } from '../../../engine/sql';
import { isNumeric } from '../../../engine/table';
import { countOf, formatCount, listOf } from '../../../lib/format';
import { idsOf, labelsOf, newName, suffix } from '../form';
import { defineStep, names, optionalText } from '../step';
import {
  allChosen,
  chosenNumbers,
  countWhere,
  filledIn,
  outputName,
  tidyName,
  withColumns,
  type Assignment,
} from '../writing';

export const threshold = defineStep({
  id: 'threshold',
  label: 'Threshold',
  group: 'New columns',
  makes: 'judged',
  hint: 'Without labels, the new column holds true or false.',
  options: {
    column: optionalText,
    test: z.enum(['atLeast', 'above']).default('atLeast'),
    value: z.number().optional(),
    yes: optionalText,
    no: optionalText,
    as: optionalText,
  },
  form: ({ column }) => [
    { key: 'column', label: 'Column', type: 'column', only: isNumeric },
    { key: 'test', label: 'Test', type: 'choice', labels: { atLeast: 'is at least', above: 'is above' } },
    { key: 'value', label: 'Threshold', type: 'number' },
    { key: 'yes', label: 'If so', type: 'text', placeholder: 'true' },
    { key: 'no', label: 'If not', type: 'text', placeholder: 'false' },
    newName(column && `${column}_high`),
  ],
  summary: ({ column, test, value }) =>
    column && `${column} ${test === 'above' ? 'above' : 'at least'} ${value ?? '…'}`,
  async plan({ test, value, yes, no, as, ...step }, context) {
    const column = chosenNumbers(context.input, step.column);
    const passes = `${sqlName(column)} ${test === 'above' ? '>' : '>='} ${literal(filledIn(value, 'type the threshold'))}`;
    const [passing = 0, failing = 0] = await countWhere(context, [passes, `not ${passes}`]);
    context.note(`${countOf(passing, 'row passes', 'rows pass')}, against ${formatCount(failing)}.`);
    const labelled = `case ${passes} when true then ${literal(yes || 'true')} when false then ${literal(no || 'false')} end`;
    return withColumns(context, [
      [outputName(context.input, as, `${column.name}_high`), yes || no ? labelled : passes],
    ]);
  },
});

export const rowMean = defineStep({
  id: 'rowMean',
  label: 'Mean of columns',
  group: 'New columns',
  makes: 'averaged',
  hint: 'In each row, the mean of the values that are there.',
  options: { columns: names, as: optionalText },
  form: () => [{ key: 'columns', label: 'Columns', type: 'columns', only: isNumeric }, newName('mean')],
  summary: ({ columns }) => listOf(columns),
  async plan({ columns, as }, context) {
    const averaged = allChosen(context.input, columns, requireNumeric);
    await requireMagnitudes(context, context.input, averaged, 'sums');
    const values = averaged.map(sqlName);
    const [partial = 0] = await countWhere(context, [
      `list_count([${values.join(', ')}]) between 1 and ${values.length - 1}`,
    ]);
    if (partial > 0)
      context.note(`${countOf(partial, 'mean rests', 'means rest')} on only some of the columns.`);
    return withColumns(context, [
      [outputName(context.input, as, 'mean'), `list_avg([${values.join(', ')}]::double[])`],
    ]);
  },
});

const SCALINGS = {
  standard: { label: 'Mean 0, standard deviation 1', origin: 'avg', unit: (x: string) => `stddev_pop(${x})` },
  minMax: { label: 'From 0 to 1', origin: 'min', unit: (x: string) => `max(${x})::double - min(${x})` },
};

export const scale = defineStep({
  id: 'scale',
  label: 'Scale',
  group: 'New columns',
  makes: 'scaled',
  hint: 'Standard or min-max scaling. Clusters and models scale their own inputs, so they do not need this.',
  options: {
    columns: names,
    method: z.enum(idsOf(SCALINGS)).default('standard'),
    suffix: z.string().default(''),
  },
  form: () => [
    { key: 'columns', label: 'Columns', type: 'columns', only: isNumeric },
    { key: 'method', label: 'Scale to', type: 'choice', labels: labelsOf(SCALINGS) },
    suffix,
  ],
  summary: ({ columns }) => listOf(columns),
  async plan({ columns, method, suffix }, context) {
    const { origin, unit } = SCALINGS[method];
    const assignments: Assignment[] = [];
    for (const column of allChosen(context.input, columns, requireNumeric)) {
      await requireMagnitudes(context, context.input, [column], method === 'standard' ? 'squares' : 'sums');
      const x = finite(column);
      const table = await context.lookup(
        tidyName(`${column.name} scale`),
        `select ${origin}(${x})::double as origin, nullif(${unit(x)}, 0) as unit\nfrom ${context.from}`,
      );
      const { isFlat } = await context.row<{ isFlat: boolean }>(
        `select unit is null as isFlat from ${table}`,
      );
      if (isFlat) context.warn(`${column.name} does not vary, so it cannot be scaled and becomes missing.`);
      assignments.push([
        column.name + suffix,
        `(${x} - (select origin from ${table})) / (select unit from ${table})`,
      ]);
    }
    return withColumns(context, assignments);
  },
});
