import * as z from 'zod';
import { singleExpression } from '../../../engine/expression';
import { findColumn, isFloat, isNarrowInteger, ROW_ID, type Column } from '../../../engine/table';
import { is, isName, tokenize } from '../../../engine/tokens';
import { isRandom, mentions, readsClock } from '../../../engine/user-query';
import { widened } from '../../../engine/widen';
import { messageOf } from '../../../lib/abort';
import { newName } from '../form';
import { defineStep, optionalText, type StepContext } from '../step';
import { filledIn, outputName, withColumns } from '../writing';

export const formula = defineStep({
  id: 'formula',
  label: 'Formula column',
  group: 'New columns',
  makes: 'computed',
  hint: 'One SQL expression, such as round(sales / volume, 2). Put a name with spaces in "double quotes". Ctrl+Enter applies it.',
  options: { formula: z.string().default(''), as: optionalText },
  form: () => [{ key: 'formula', label: 'Formula', type: 'formula' }, newName('result')],
  summary: ({ formula, as }) => formula && `${as || 'result'} = ${formula}`,
  async plan({ formula, as }, context) {
    const { input, from, lookup } = context;
    const name = outputName(input, as, 'result');
    const written = singleExpression(filledIn(formula.trim(), 'write the formula'));
    const expression = await withRoom(written, context);
    const result = await resultOf(expression, context);
    // DuckDB's answer to a division by zero is infinity.
    const value = isFloat(result) && mentions(formula, ['/', '%']) ? `finite${expression}` : expression;
    if (!mentions(formula, ['over']) && !isRandom(formula) && !readsClock(formula))
      return withColumns(context, [[name, value]]);

    // A view would compute this afresh for each reader, and could give each of them other values.
    const inOrder = `(select * from ${from} order by ${ROW_ID})`;
    const values = await lookup('results', `select ${ROW_ID}, ${expression} as result from ${inOrder}`);
    const stored = value === expression ? `${values}.result` : `finite(${values}.result)`;
    return {
      ...withColumns(context, [[name, stored]], ` join ${values} using (${ROW_ID})`),
      numbered: withColumns({ ...context, from: inOrder }, [[name, value]]).sql,
      readsClock: readsClock(formula),
    };
  },
});

/** Widens the narrow whole numbers in arithmetic, unless the formula needs them narrow, as `date + days` does. */
async function withRoom(expression: string, context: StepContext): Promise<string> {
  if (!mentions(expression, ['+', '-', '*', 'abs'])) return expression;
  const wide = tokenize(expression).reduceRight((sql, token, index, tokens) => {
    const isBare = isName(token) && !is(tokens[index - 1], '.', ':') && !is(tokens[index + 1], '(', '.');
    const column = isBare && findColumn(context.input, token.value);
    if (!column || !isNarrowInteger(column)) return sql;
    return sql.slice(0, token.from) + widened(column) + sql.slice(token.to);
  }, expression);
  if (wide === expression) return expression;
  return resultOf(wide, context).then(
    () => wide,
    () => expression,
  );
}

async function resultOf(expression: string, { from, describe }: StepContext): Promise<Column> {
  const columns = await describe(`select ${ROW_ID}, ${expression} as result from ${from}`).catch(
    (error: unknown) => {
      if (!messageOf(error).includes('GROUP BY')) throw error;
      throw new Error(
        'This gives one value for the whole table. To use it in each row, add over (), as in avg(abv) over ().',
      );
    },
  );
  if (columns.length !== 2) throw new Error('A formula must give one column.');
  return columns[1]!;
}
