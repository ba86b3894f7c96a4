import * as z from 'zod';
import { requireNumeric } from '../../../analysis/columns';
import { implausibleIn } from '../../../brewing/plausible';
import { columnIn, isGravity, unitInName } from '../../../brewing/recognise';
import { UNIT_IDS, unitLabels, UNITS, unitsLike } from '../../../brewing/units';
import { literal } from '../../../engine/sql';
import { isNumeric } from '../../../engine/table';
import { listOf } from '../../../lib/format';
import { suffix } from '../form';
import { defineStep, names, optionalText } from '../step';
import { checksIn, inUnit, unitColumnField, warnOfUnknownUnits } from '../units';
import { allChosen, chosen, filledIn, withColumns, type Assignment } from '../writing';

export const convert = defineStep({
  id: 'convert',
  label: 'Convert units',
  group: 'Brewing',
  makes: 'converted',
  hint: 'Specific gravity, °Plato and Brix; SRM and EBC; °C and °F. A column of mixed units is made one by its unit column.',
  options: {
    columns: names,
    from: z.enum(UNIT_IDS).optional(),
    unitColumn: optionalText,
    to: z.enum(UNIT_IDS).default('sg'),
    suffix: z.string().default(''),
  },
  create(columns) {
    const gravities = columns
      .filter((column) => isGravity(column) && !unitInName(column.name))
      .map(({ name }) => name);
    const unitColumn = columnIn(columns, 'gravityUnit');
    if (unitColumn) return { columns: gravities, unitColumn };
    return { columns: gravities, from: 'sg' as const, to: 'plato' as const, suffix: '_plato' };
  },
  form: ({ unitColumn, to }) => [
    { key: 'columns', label: 'Columns', type: 'columns', only: isNumeric },
    { key: 'to', label: 'To', type: 'choice', labels: unitLabels(UNIT_IDS) },
    unitColumnField,
    !unitColumn && {
      key: 'from',
      label: 'From',
      type: 'choice',
      labels: unitLabels(unitsLike(to).filter((unit) => unit !== to)),
    },
    suffix,
  ],
  summary: ({ columns, to }) => (columns.length > 0 ? `${listOf(columns)} to ${UNITS[to].label}` : undefined),
  async plan({ from, unitColumn, to, suffix, ...step }, context) {
    const { input, warn } = context;
    const columns = allChosen(input, step.columns, requireNumeric);
    const unit = unitColumn
      ? to
      : filledIn(
          unitsLike(to).find((other) => other === from),
          `choose a unit that converts to ${UNITS[to].label}`,
        );
    const source = { unit, unitColumn };
    await warnOfUnknownUnits(context, source);
    (
      await implausibleIn(
        context,
        context.from,
        columns.flatMap((column) => checksIn(column, source)),
      )
    ).forEach(warn);
    const assignments = columns.map((column): Assignment => [
      column.name + suffix,
      inUnit(context, column, source, to),
    ]);
    if (!unitColumn || suffix) return withColumns(context, assignments);

    // The unit column is rewritten too, or a later step would convert the same values again.
    const { name } = chosen(input, unitColumn);
    const leftOut = input.columns.filter(
      (column) => isGravity(column) && !unitInName(column.name) && !columns.includes(column),
    );
    if (leftOut.length > 0 && UNITS[to].of === 'gravity')
      warn(
        `${name} now says ${UNITS[to].label} in every row, but ${listOf(leftOut.map((column) => column.name))} stayed as before. Convert them together.`,
      );
    return withColumns(context, [...assignments, [name, literal(UNITS[to].label)]]);
  },
});
