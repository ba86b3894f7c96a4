import * as z from 'zod';
import { requireNumeric } from '../../../analysis/columns';
import { sqlName } from '../../../analysis/readable-sql';
import { isFloat, isNumeric, type Column } from '../../../engine/table';
import { countOf, listOf } from '../../../lib/format';
import { suffix } from '../form';
import { defineStep, names } from '../step';
import { allChosen, countWhere, withColumns } from '../writing';

type Direction = 'nearest' | 'down' | 'up';

export const round = defineStep({
  id: 'round',
  label: 'Round',
  group: 'New columns',
  makes: 'rounded',
  hint: 'Halves round away from zero. −1 decimals rounds to tens.',
  options: {
    columns: names,
    decimals: z.int().min(-15).max(15).default(0),
    direction: z.enum(['nearest', 'down', 'up']).default('nearest'),
    suffix: z.string().default(''),
  },
  form: () => [
    { key: 'columns', label: 'Columns', type: 'columns', only: isNumeric },
    { key: 'decimals', label: 'Decimals', type: 'number', min: -15, max: 15, whole: true },
    {
      key: 'direction',
      label: 'Direction',
      type: 'choice',
      labels: { nearest: 'To the nearest', down: 'Down', up: 'Up' },
    },
    suffix,
  ],
  summary: ({ columns, decimals }) =>
    columns.length > 0 ? `${listOf(columns)} to ${countOf(decimals, 'decimal')}` : undefined,
  async plan({ columns, decimals, direction, suffix }, context) {
    const chosen = allChosen(context.input, columns, requireNumeric);
    const values = chosen.map((column) => roundedSql(column, decimals, direction));
    const asWhole = (sql: string) => `try_cast(${sql} as bigint)`;
    const tests = values.map((sql) => `${sql} is not null and ${asWhole(sql)} is null`);
    // A column stays one of numbers if any is too large for a whole number.
    const tooLarge = decimals > 0 ? undefined : await countWhere(context, tests);
    return withColumns(
      context,
      values.map((sql, index) => [
        chosen[index]!.name + suffix,
        tooLarge?.[index] === 0 ? asWhole(sql) : sql,
      ]),
    );
  },
});

function roundedSql(column: Column, decimals: number, direction: Direction): string {
  const name = sqlName(column);
  // As a double, a float's 1.005 would be 1.00499999523.
  if (isFloat(column))
    return `round_${direction}(${name}${column.type === 'FLOAT' ? '::varchar::double' : ''}, ${decimals})`;
  // Whole numbers and decimals are exact, and may have more digits than a double.
  const exact = column.kind === 'integer' && decimals < 0 ? `${name}::hugeint` : name;
  const nearest = `round(${exact}, ${decimals})`;
  if (direction === 'nearest' || (column.kind === 'integer' && decimals >= 0)) return nearest;
  const unit = Number(`1e${-decimals}`).toFixed(Math.max(0, decimals));
  const [sign, overshoots] = direction === 'down' ? ['-', '>'] : ['+', '<'];
  return `${nearest} ${sign} if(${nearest} ${overshoots} ${name}, ${unit}, 0)`;
}
