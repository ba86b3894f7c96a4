import { readableIdent } from '../../engine/sql';
import { findColumn, foldName, ROW_ID, type Column, type Table } from '../../engine/table';
import { tokenize } from '../../engine/tokens';
import { uniqueName } from '../../lib/names';
import { requireColumn, requireNumeric } from '../shared/columns';
import { Unfinished, type Plan, type StepContext } from './step';

// What the steps share in writing SQL that a person can read.

export const sqlName = ({ name }: { name: string }): string => readableIdent(name);
export const sqlNames = (columns: readonly { name: string }[]): string => columns.map(sqlName).join(', ');

/** A line break within a string or a quoted name is part of it, and must gain no spaces. */
export function indent(sql: string): string {
  const quotes = tokenize(sql).filter(({ type }) => type === 'string' || type === 'quoted');
  const isQuoted = (at: number) => quotes.some(({ from, to }) => from < at && at < to);
  return `  ${sql.replace(/\n/g, (_, at: number) => (isQuoted(at) ? '\n' : '\n  '))}`;
}

/** On one line while that is short, and otherwise one item to a line. */
export function commaList(items: readonly string[]): string {
  const line = items.join(', ');
  return line.length <= 80 && !line.includes('\n') ? ` ${line}` : `\n${indent(items.join(',\n'))}`;
}

export function filledIn<T>(value: T | undefined, whatToDo: string): T {
  const isEmpty = value === undefined || value === '' || (Array.isArray(value) && value.length === 0);
  if (isEmpty) throw new Unfinished(whatToDo);
  return value;
}

export const chosen = (table: Table, name: string | undefined): Column =>
  requireColumn(table, filledIn(name, 'choose a column'));

export const chosenNumbers = (table: Table, name: string | undefined): Column =>
  requireNumeric(table, filledIn(name, 'choose a column'));

export const allChosen = (table: Table, names: string[], check = requireColumn): Column[] => [
  ...new Set(filledIn(names, 'choose the columns').map((name) => check(table, name))),
];

/** The user's name for a column, which replaces one of that name. A name of ours never does. */
export const outputName = ({ columns }: Table, given: string | undefined, ours: string): string =>
  given ||
  uniqueName(
    ours,
    columns.map(({ name }) => name),
  );

export function checkNames(names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (foldName(name) === ROW_ID) throw new Error(`The column name ${ROW_ID} is reserved. Choose another.`);
    if (seen.has(foldName(name))) throw new Error(`Two columns would be called "${name}". Rename one.`);
    seen.add(foldName(name));
  }
}

export type Assignment = [name: string, sql: string];

/** Every column of the input, with these added or put in the place of their namesakes. */
export function withColumns({ input, from }: StepContext, assignments: Assignment[], joins = ''): Plan {
  const computes = assignments.map(([name]) => name);
  checkNames(computes);
  const itemsWhere = (exists: boolean) =>
    assignments
      .filter(([name]) => Boolean(findColumn(input, name)) === exists)
      .map(([name, sql]) => `${sql} as ${readableIdent(findColumn(input, name)?.name ?? name)}`);
  const replaced = itemsWhere(true);
  const star = joins ? `${from}.*` : '*';
  const replacements = commaList(replaced).replace(/^ /, '');
  const closing = replacements.startsWith('\n') ? '\n)' : ')';
  const all = replaced.length > 0 ? `${star} replace (${replacements}${closing}` : star;
  const added = itemsWhere(false);
  const selected = added.length > 0 ? `${all},${commaList(added)}` : all;
  return { sql: `select ${selected}\nfrom ${from}${joins}`, keepsRows: true, computes };
}

export const rowsWhere = ({ from }: StepContext, test: string): Plan => ({
  sql: `select *\nfrom ${from}\nwhere ${test}`,
});

/** Exactly these items, from each row. */
export const selecting = ({ from }: StepContext, items: string[]): Plan => ({
  sql: `select${commaList([ROW_ID, ...items])}\nfrom ${from}`,
  plain: `select${commaList(items)}\nfrom ${from}`,
  keepsRows: true,
});

/** How many rows of the input pass each test. */
export async function countWhere({ from, row }: StepContext, tests: string[]): Promise<number[]> {
  const counts = tests.map((test) => `count(case when ${test} then 1 end)`);
  return (await row<{ counts: number[] }>(`select [${counts.join(', ')}] as counts from ${from}`)).counts;
}

/** For an aggregate: one infinity or NaN would spoil a mean for every row. */
export const finiteOnly = (column: Column): string =>
  /^(DOUBLE|FLOAT)$/.test(column.type) ? `finite(${sqlName(column)})` : sqlName(column);
