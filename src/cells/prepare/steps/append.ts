import { sqlName } from '../../../analysis/readable-sql';
import { literal, readableIdent } from '../../../engine/sql';
import { findColumn, ROW_ID, type Table } from '../../../engine/table';
import { listOf } from '../../../lib/format';
import { defineStep, optionalText } from '../step';
import { checkNames, filledIn, isAlike, rowIdEnd } from '../writing';

export const append = defineStep({
  id: 'append',
  label: 'Append a table',
  group: 'Reshape',
  makes: 'appended',
  hint: 'Its rows go below these. Columns are matched by name.',
  options: { table: optionalText, sourceAs: optionalText },
  form: () => [
    { key: 'table', label: 'Table', type: 'table' },
    { key: 'sourceAs', label: 'Column that marks appended rows', type: 'text', placeholder: 'None' },
  ],
  summary: ({ table }) => table,
  async plan({ table, sourceAs }, context) {
    const { input, from, warn } = context;
    const other = context.table(filledIn(table, 'choose a table'));
    const [onlyHere, onlyThere] = [namesOnlyIn(input, other), namesOnlyIn(other, input)];
    const clashing = input.columns.filter(
      (column) => !isAlike(column, findColumn(other, column.name) ?? column),
    );
    if (onlyHere.length > 0) warn(`${other.name} lacks ${listOf(onlyHere)}, so its rows have gaps there.`);
    if (onlyThere.length > 0)
      warn(`Only ${other.name} has ${listOf(onlyThere)}, so the earlier rows have gaps there.`);
    if (clashing.length > 0)
      warn(
        `The two tables differ in the type of ${listOf(clashing.map(({ name }) => name))}. Check the result.`,
      );
    if (sourceAs) checkNames([...input.columns.map(({ name }) => name), ...onlyThere, sourceAs]);

    const mark = (isAppended: boolean) =>
      sourceAs ? `, ${literal(isAppended)} as ${readableIdent(sourceAs)}` : '';
    const union = (renumbering: string) =>
      `select *${mark(false)} from ${from}\nunion all by name\nselect *${renumbering}${mark(true)} from ${sqlName(other)}`;
    return {
      sql: union(` replace (${ROW_ID} + ${await rowIdEnd(context, input)} as ${ROW_ID})`),
      plain: union(''),
    };
  },
});

const namesOnlyIn = (table: Table, other: Table): string[] =>
  table.columns.flatMap(({ name }) => (findColumn(other, name) ? [] : name));
