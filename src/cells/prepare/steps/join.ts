import * as z from 'zod';
import { KIND_WORDS, requireColumn } from '../../../analysis/columns';
import { commaList, sqlName } from '../../../analysis/readable-sql';
import { readableIdent } from '../../../engine/sql';
import { findColumn, ROW_ID, type Column, type Table } from '../../../engine/table';
import { countOf, formatCount } from '../../../lib/format';
import { namer } from '../categories';
import { defineStep, names, optionalText, Unfinished, type StepContext } from '../step';
import { allChosen, filledIn, isAlike } from '../writing';

const MOST_ROWS = 50_000_000;
const JOINS = { left: 'left join', inner: 'join', full: 'full join', anti: 'anti join' };

type Key = [own: Column, other: Column];

export const join = defineStep({
  id: 'join',
  label: 'Join a table',
  group: 'Reshape',
  makes: 'joined',
  options: {
    table: optionalText,
    on: z.array(z.strictObject({ column: optionalText, other: optionalText })).default([]),
    keep: z.enum(['left', 'inner', 'full', 'anti']).default('left'),
    columns: names,
  },
  create: () => ({ on: [{}] }),
  form: ({ keep }) => [
    { key: 'table', label: 'Table', type: 'table' },
    {
      key: 'keep',
      label: 'Keep',
      type: 'choice',
      labels: {
        left: 'All of these rows',
        inner: 'Only rows with a match',
        full: 'All rows of both tables',
        anti: 'Only rows without a match',
      },
    },
    keep !== 'anti' && {
      key: 'columns',
      label: 'Bring in',
      type: 'columns',
      inOther: true,
      none: 'Every column',
    },
    {
      key: 'on',
      label: 'Another pair',
      type: 'list',
      form: () => [
        { key: 'column', label: 'Match this column', type: 'column' },
        { key: 'other', label: 'With its column', type: 'column', inOther: true, none: 'Of the same name' },
      ],
    },
  ],
  summary: ({ table }) => table,
  async plan({ table, on, keep, columns }, context) {
    const { input, from } = context;
    const other = context.table(filledIn(table, 'choose a table'));
    const keys = filledIn(
      on.flatMap(({ column, other: name }) => (column ? [keyOf(input, column, other, name)] : [])),
      'choose the columns to match',
    );
    const { multiplied } = await reportMatches(context, other, keys, keep);
    const condition = keys.map(([own, its]) => `a.${sqlName(own)} = b.${sqlName(its)}`).join(' and ');
    const joined = `from ${from} as a\n${JOINS[keep]} ${sqlName(other)} as b on ${condition}`;
    if (keep === 'anti') return { sql: `select a.*\n${joined}` };

    const brought =
      columns.length > 0
        ? allChosen(other, columns)
        : other.columns.filter((column) => !keys.some(([, its]) => its === column));
    // A row that only the other table has must still show its key.
    const merged =
      keep === 'full'
        ? [...new Map(keys)].map(
            ([own, its]) => `coalesce(a.${sqlName(own)}, b.${sqlName(its)}) as ${sqlName(own)}`,
          )
        : [];
    const select = (...replaced: string[]) =>
      `select${commaList([replaced.length > 0 ? `a.* replace (${replaced.join(', ')})` : 'a.*', ...broughtItems(input, other, brought)])}`;
    if (multiplied === 0 && keep !== 'full')
      return { sql: `${select()}\n${joined}`, keepsRows: keep === 'left' };

    // Some rows are new, so all need new ids. Only the ids are sorted, since the rows may not fit in memory.
    const place = `row_number() over (order by a.${ROW_ID}, b.${ROW_ID}) - 1`;
    const pairs = await context.lookup(
      'pairs',
      `select a.${ROW_ID} as a_row, b.${ROW_ID} as b_row, ${place} as place ${joined}`,
    );
    return {
      sql: `${select(...merged, `p.place as ${ROW_ID}`)} from ${pairs} as p
            left join ${from} as a on a.${ROW_ID} = p.a_row left join ${sqlName(other)} as b on b.${ROW_ID} = p.b_row`,
      plain: `${select(...merged)}\n${joined}`,
      numbered: `${select(...merged, `${place} as ${ROW_ID}`)}\n${joined}`,
    };
  },
});

function keyOf(input: Table, name: string, other: Table, otherName: string | undefined): Key {
  if (!otherName && !findColumn(other, name))
    throw new Unfinished(`choose the column of ${other.name} that matches ${name}`);
  const [own, its] = [requireColumn(input, name), requireColumn(other, otherName ?? name)];
  if (isAlike(own, its)) return [own, its];
  throw new Error(
    `"${own.name}" holds ${KIND_WORDS[own.kind]}, but "${its.name}" of ${other.name} holds ${KIND_WORDS[its.kind]}. Change the type of one first.`,
  );
}

function broughtItems(input: Table, other: Table, brought: Column[]): string[] {
  const fresh = namer([...input.columns, ...brought]);
  return brought.map((column) => {
    const alias =
      findColumn(input, column.name) && ` as ${readableIdent(fresh(`${other.name}_${column.name}`))}`;
    return `b.${sqlName(column)}${alias ?? ''}`;
  });
}

type Matches = Record<'unmatched' | 'unused' | 'multiplied' | 'pairs', number>;

/** Counts by key, so that a join which would explode is caught before it runs. */
async function reportMatches(
  context: StepContext,
  other: Table,
  keys: Key[],
  keep: keyof typeof JOINS,
): Promise<Matches> {
  const tally = (table: string, side: 0 | 1) =>
    `(select ${keys.map((key, index) => `${sqlName(key[side])} as k${index}`).join(', ')}, count(*) as n from ${table} group by all)`;
  const matches = await context.row<Matches>(
    `select coalesce(sum(a.n) filter (b.n is null), 0) as unmatched, coalesce(sum(b.n) filter (a.n is null), 0) as unused,
       coalesce(sum(a.n) filter (b.n > 1), 0) as multiplied, coalesce(sum(a.n::double * b.n), 0) as pairs
     from ${tally(context.from, 0)} as a full join ${tally(sqlName(other), 1)} as b
     on ${keys.map((_, index) => `a.k${index} = b.k${index}`).join(' and ')}`,
  );
  const { unmatched, unused, multiplied, pairs } = matches;
  if (keep === 'anti') return matches;
  if (multiplied > 0 && pairs > MOST_ROWS)
    throw new Error(
      `This would make ${countOf(pairs, 'row')}, because keys repeat in ${other.name}. Match on more columns, or remove its duplicates first.`,
    );
  const fate = keep === 'inner' ? 'left out' : 'kept, with gaps';
  if (unmatched > 0) context.warn(`${countOf(unmatched, 'row')} found no match in ${other.name}: ${fate}.`);
  else context.note('Every row found a match.');
  if (multiplied > 0) {
    const extra = pairs - (context.input.rowCount - unmatched);
    context.warn(
      `${countOf(multiplied, 'row')} matched more than once, which adds ${formatCount(extra)} more.`,
    );
  }
  if (unused > 0) context.note(`${countOf(unused, 'row')} of ${other.name} matched nothing.`);
  return matches;
}
