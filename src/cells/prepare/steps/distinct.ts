import { sqlNames } from '../../../analysis/readable-sql';
import { repeatedRowIds } from '../../../engine/duplicates';
import { ROW_ID } from '../../../engine/table';
import { listOf } from '../../../lib/format';
import { defineStep, names } from '../step';
import { allChosen } from '../writing';

/** Up to this many columns, most rows tend to be repeats, and a list of the keys is the smaller thing to hold. */
const SHORT_KEY = 3;

export const distinct = defineStep({
  id: 'distinct',
  label: 'Remove duplicates',
  group: 'Rows',
  makes: 'deduplicated',
  hint: 'The first row of each set of duplicates stays.',
  options: { columns: names },
  form: () => [{ key: 'columns', label: 'Rows that agree in', type: 'columns', none: 'Every column' }],
  summary: ({ columns }) => (columns.length > 0 ? `by ${listOf(columns)}` : undefined),
  async plan({ columns }, { input, from, lookup }) {
    const keys = columns.length > 0 ? allChosen(input, columns) : input.columns;
    const [test, ids] =
      keys.length <= SHORT_KEY
        ? ['semi', `select min(${ROW_ID}) as ${ROW_ID} from ${from} group by ${sqlNames(keys)}`]
        : [
            'anti',
            repeatedRowIds(
              from,
              keys.map(({ name }) => name),
            ),
          ];
    return {
      sql: `select * from ${from} ${test} join ${await lookup('row_ids', ids)} using (${ROW_ID})`,
      plain: columns.length === 0 ? `select distinct *\nfrom ${from}` : undefined,
      numbered: `select *\nfrom ${from}\nqualify row_number() over (partition by ${sqlNames(keys)} order by ${ROW_ID}) = 1`,
    };
  },
});
