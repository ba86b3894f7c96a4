import * as z from 'zod';
import { asText } from '../../../analysis/condition';
import { literal } from '../../../engine/sql';
import { countOf, listOf } from '../../../lib/format';
import { defineStep, names, optionalText } from '../step';
import { chosen, countWhere, filledIn, isText, outputName, withColumns } from '../writing';

const MOST_PARTS = 20;

export const split = defineStep({
  id: 'split',
  label: 'Split a column',
  group: 'New columns',
  makes: 'split',
  hint: 'A part becomes numbers if every value of it is one.',
  options: { column: optionalText, separator: z.string().default(':'), into: names },
  form: () => [
    { key: 'column', label: 'Column', type: 'column', only: isText },
    { key: 'separator', label: 'At each', type: 'text' },
    { key: 'into', label: 'New columns', type: 'texts', placeholder: 'water, malt, hops' },
  ],
  summary: ({ column, into }) => column && (into.length > 0 ? `${column} into ${listOf(into)}` : column),
  async plan({ column: name, separator, into }, context) {
    const column = chosen(context.input, name);
    const operands = `${asText(column)}, ${literal(filledIn(separator, 'type the separator'))}`;
    const partCount = `len(string_split(${operands}))`;
    const { most } = await context.row<{ most: number | null }>(
      `select max(${partCount}) as most from ${context.from}`,
    );
    const parts = Array.from(
      { length: into.length || Math.min(most ?? 1, MOST_PARTS) },
      (_, index) => `nullif(trim(split_part(${operands}, ${index + 1})), '')`,
    );
    const numberIn = (part: string) => `try_cast(${part} as double)`;
    const [longer = 0, ...words] = await countWhere(context, [
      `${partCount} > ${parts.length}`,
      ...parts.map((part) => `${part} is not null and ${numberIn(part)} is null`),
    ]);
    if (most === 1) context.warn(`No value of ${column.name} contains “${separator}”.`);
    if (longer > 0)
      context.warn(
        `${countOf(longer, 'value has', 'values have')} more than ${countOf(parts.length, 'part')}. The rest is left out.`,
      );
    return withColumns(
      context,
      parts.map((part, index) => [
        outputName(context.input, into[index], `${column.name}_${index + 1}`),
        words[index] ? part : numberIn(part),
      ]),
    );
  },
});
