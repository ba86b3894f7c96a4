import { KEYWORDS } from './keywords';

/** A column or table name as SQL. Every name that is not our own constant goes through here. */
export function ident(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** As `ident`, but without the quotes where a person would leave them out. */
export function readableIdent(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.has(name.toLowerCase()) ? name : ident(name);
}

export const identList = (names: readonly string[]): string => names.map(ident).join(', ');

/** A value as SQL. Every value that is not our own constant goes through here. */
export function literal(value: string | number | bigint | boolean | null): string {
  if (value === null) return 'null';
  if (typeof value === 'string') return textLiteral(value);
  if (typeof value === 'number') return numberLiteral(value);
  return String(value);
}

function textLiteral(text: string): string {
  const pieces = text.split('\0').map((piece) => `'${piece.replaceAll("'", "''")}'`);
  // The SQL parser stops at a NUL, so that one character is spelled out.
  return pieces.length === 1 ? pieces.join('') : `(${pieces.join(' || chr(0) || ')})`;
}

function numberLiteral(value: number): string {
  const text = String(value);
  // A plain fraction is a DECIMAL to DuckDB, and a long one does not convert back to the same double.
  const isShort = Number.isSafeInteger(value) || /^-?[\d.]{1,10}$/.test(text);
  if (!isShort) return `'${text}'::double`;
  // Bare, `a -${-1}` would start a comment.
  return value < 0 ? `(${text})` : text;
}

/** A floating-point value with NaN as a gap. */
export const nanAsGap = (sql: string): string => `nullif(${sql}, 'nan')`;

/** On lines of its own, so that a comment at its end cannot swallow the closing bracket. */
export const bracketed = (sql: string): string => `(\n${sql}\n)`;

/** The query that a user starts from. */
export const selectAll = (table: string): string => `select *\nfrom ${readableIdent(table)}`;
