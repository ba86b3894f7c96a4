import { requireColumn } from '../../analysis/columns';
import { measureOf, type Measure } from '../../analysis/measure';
import { commaList, sqlName } from '../../analysis/readable-sql';
import { labelOf, OTHER } from '../../charts/marks/groups';
import type { Queries } from '../../engine/queries';
import { ident, literal, readableIdent } from '../../engine/sql';
import { isNumeric, ROW_ID, type Column, type Table } from '../../engine/table';
import { countOf } from '../../lib/format';
import { uniqueName } from '../../lib/names';
import type { SummariseSpec } from './spec';

export interface SummaryQuery {
  /** One query that a person can read, a SQL cell can run, and that names the input as the user does. */
  sql: string;
  groups: Column[];
  /** Under their names in the result. */
  measures: [Measure, ...Measure[]];
  /** The further columns of a cross-table. */
  across: { name: string; sql: string }[];
  notes: string[];
}

const MOST_ACROSS = 30;

/** Reads the table only for a cross-table, whose columns are its values. */
export async function summariseQuery(db: Queries, spec: SummariseSpec, input: Table): Promise<SummaryQuery> {
  const groups = [...new Set(spec.groups.map((name) => requireColumn(input, name)))];
  const taken = [ROW_ID, ...groups.map(({ name }) => name)];
  const claim = (wanted: string) => taken[taken.push(uniqueName(wanted, taken)) - 1]!;
  const [first, ...rest] = spec.measures.map(({ aggregate, column, name }) => {
    const measure = measureOf(input, aggregate, column);
    return { ...measure, name: claim(name || measure.name) };
  });
  if (!first) throw new Error('Add a measure, such as the count of rows.');

  const crossed =
    spec.across === undefined ? undefined : await valuesAcross(db, input, requireColumn(input, spec.across));
  const across = (crossed?.values ?? []).map(({ label, test }) => ({
    name: claim(label),
    sql: `${first.sql} filter (where ${test})`,
  }));
  const figures = [...across, first, ...rest].map(({ name, sql }) => `${sql} as ${readableIdent(name)}`);
  const keys = groups.map(sqlName);
  const ranking =
    spec.order === 'groups' ? [] : [`${sqlName(first)}${spec.order === 'highest' ? ' desc' : ''}`];
  const grouping = [
    `group by ${keys.join(', ')}`,
    ...(spec.minRows > 1 ? [`having count(*) >= ${spec.minRows}`] : []),
    `order by ${[...ranking, ...keys].join(', ')}`,
    ...(spec.top ? [`limit ${spec.top}`] : []),
  ];
  const lines = [
    `select${commaList([...keys, ...figures])}`,
    `from ${sqlName(input)}`,
    ...(keys.length > 0 ? grouping : []),
  ];
  return { sql: lines.join('\n'), groups, measures: [first, ...rest], across, notes: crossed?.notes ?? [] };
}

async function valuesAcross(db: Queries, input: Table, column: Column) {
  const top = await db.rows<{ text: string | null; total: number }>(
    `select key::varchar as text, total from (
       select key, count(*) over () as total from (select ${ident(column.name)} as key from ${input.relation})
       group by key order by count(*) desc, key limit ${MOST_ACROSS}
     ) order by key`,
  );
  const name = sqlName(column) + (column.kind === 'other' ? '::varchar' : '');
  const valueOf = (text: string) => (isNumeric(column) && /^-?\d+$/.test(text) ? text : literal(text));
  const values = top.map(({ text }) => ({
    label: labelOf(text, column),
    test: text === null ? `${name} is null` : `${name} = ${valueOf(text)}`,
  }));
  const others = (top[0]?.total ?? 0) - top.length;
  if (others === 0) return { values, notes: [] };
  const listed = top.flatMap(({ text }) => (text === null ? [] : valueOf(text)));
  const gaps = listed.length === top.length ? ` or ${name} is null` : '';
  return {
    values: [...values, { label: OTHER, test: `${name} not in (${listed.join(', ')})${gaps}` }],
    notes: [
      `The ${MOST_ACROSS} commonest values of ${column.name} have a column each, and ${countOf(others, 'rarer one')} share "${OTHER}".`,
    ],
  };
}
