import * as z from 'zod';
import { countOf } from '../../../lib/format';
import { categoriesOf, namer } from '../categories';
import { defineStep, optionalText } from '../step';
import { chosen, withColumns } from '../writing';

const MOST_COLUMNS = 500;

export const oneHot = defineStep({
  id: 'oneHot',
  label: 'One-hot columns',
  group: 'New columns',
  makes: 'encoded',
  hint: 'A column for each value: 1 where the row has the value, and 0 where it has another.',
  options: { column: optionalText, most: z.int().min(1).max(MOST_COLUMNS).default(20) },
  form: () => [
    { key: 'column', label: 'Column', type: 'column' },
    { key: 'most', label: 'At most', type: 'number', min: 1, max: MOST_COLUMNS, whole: true },
  ],
  summary: ({ column }) => column,
  async plan({ column: name, most }, context) {
    const column = chosen(context.input, name);
    const { categories, total } = await categoriesOf(context, column, { most, withMissing: false });
    if (total === 0) throw new Error(`"${column.name}" has no values. Choose another column.`);
    if (total > most)
      context.warn(
        `${countOf(total - most, 'rarer value has', 'rarer values have')} no column, and 0 in all the others.`,
      );
    const nameOf = namer(context.input.columns);
    return withColumns(
      context,
      categories.map(({ text, test }) => [nameOf(`${column.name}_${text}`), `(${test})::integer`]),
    );
  },
});
