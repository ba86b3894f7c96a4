import * as z from 'zod';
import { asText } from '../../../analysis/condition';
import { formatCount, listOf } from '../../../lib/format';
import { idsOf, labelsOf } from '../form';
import { defineStep, names } from '../step';
import { allChosen, isText, tidyName, withColumns, type Assignment } from '../writing';

const SPACED = 'tidy_spaces(written)';

const CASES = {
  commonest: {
    label: 'As most often written',
    sql: `first(${SPACED}) over (partition by lower(${SPACED}) order by n desc, written)`,
  },
  title: { label: 'Title Case', sql: `title_case(${SPACED})` },
  lower: { label: 'lower case', sql: `lower(${SPACED})` },
  upper: { label: 'UPPER CASE', sql: `upper(${SPACED})` },
  keep: { label: 'As they are', sql: SPACED },
};

export const tidyText = defineStep({
  id: 'tidyText',
  label: 'Tidy categories',
  group: 'Columns',
  makes: 'tidied',
  hint: 'Makes one value of “IPA”, “ipa” and “ IPA ”, by tidying case and spacing. Blank text becomes missing.',
  options: { columns: names, case: z.enum(idsOf(CASES)).default('commonest') },
  form: () => [
    { key: 'columns', label: 'Columns', type: 'columns', only: isText },
    { key: 'case', label: 'Capitals', type: 'choice', labels: labelsOf(CASES) },
  ],
  summary: ({ columns }) => listOf(columns),
  async plan(step, context) {
    const { input, from, lookup, row, note } = context;
    const assignments: Assignment[] = [];
    let joins = '';
    for (const column of allChosen(input, step.columns)) {
      const spellings = await lookup(
        tidyName(`${column.name} spellings`),
        `select written, ${CASES[step.case].sql} as tidy\nfrom (select ${asText(column)} as written, count(*) as n from ${from} group by 1)`,
      );
      const { before, after } = await row<{ before: number; after: number }>(
        `select count(written) as before, count(distinct tidy) as after from ${spellings}`,
      );
      if (after < before)
        note(`${column.name} went from ${formatCount(before)} different values to ${formatCount(after)}.`);
      assignments.push([column.name, `${spellings}.tidy`]);
      joins += `\nleft join ${spellings} on ${spellings}.written = ${from}.${asText(column)}`;
    }
    return withColumns(context, assignments, joins);
  },
});
