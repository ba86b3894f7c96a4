import * as z from 'zod';
import { singleExpression } from '../../../engine/expression';
import { ROW_ID } from '../../../engine/table';
import { isRandom, mentions, readsClock } from '../../../engine/user-query';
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
    const expression = singleExpression(filledIn(formula.trim(), 'write the formula'));
    const isFloat = (await typeOf(expression, context)) === 'DOUBLE';
    // DuckDB's answer to a division by zero is infinity.
    const value = isFloat && mentions(formula, ['/', '%']) ? `finite${expression}` : expression;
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

async function typeOf(expression: string, { from, describe }: StepContext): Promise<string | undefined> {
  const columns = await describe(`select ${ROW_ID}, ${expression} as result from ${from}`).catch(
    (error: unknown) => {
      if (!messageOf(error).includes('GROUP BY')) throw error;
      throw new Error(
        'This gives one value for the whole table. To use it in each row, add over (), as in avg(abv) over ().',
      );
    },
  );
  if (columns.length !== 2) throw new Error('A formula must give one column.');
  return columns[1]?.type;
}
