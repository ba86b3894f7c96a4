import { readableIdent } from '../engine/sql';
import { tokenize } from '../engine/tokens';

// SQL that is shown to the user, laid out as a person would write it.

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

export function bracketedList(items: readonly string[]): string {
  const list = commaList(items);
  return list.startsWith(' ') ? `(${list.slice(1)})` : `(${list}\n)`;
}
