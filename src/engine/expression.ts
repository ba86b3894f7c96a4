import { QueryError } from './errors';
import { foldName, ROW_ID } from './table';
import { is, isName, STARTS_QUERY, tokenize, type Token } from './tokens';

const CLOSING: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
/** These turn one value into several rows or columns. */
const EXPANDS = ['columns', 'unnest', 'unlist', 'unpack', 'generate_subscripts', 'regexp_split_to_table'];
const CLOSED_QUOTE = /^('([^']|'')*'|e'([^'\\]|\\.|'')*'|"([^"]|"")*"|(\$[^$]*\$).*\5)$/is;

/**
 * Checks that the user's text is one value for each row, and returns it in brackets. It cannot get out of them,
 * since its own brackets and quotes all close, and it cannot read another table.
 */
export function singleExpression(text: string): string {
  const tokens = tokenize(text);
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last) throw new QueryError('Write a formula, such as: sales / volume');
  const open: string[] = [];
  for (const [index, token] of tokens.entries()) {
    const fault = faultOf(token, text, tokens[index - 1], tokens[index + 1]) ?? bracketFault(token, open);
    if (fault) throw new QueryError(fault, token.from);
  }
  if (open.length > 0) throw new QueryError('A bracket is never closed.');
  return `(${text.slice(first.from, last.to)})`;
}

function faultOf(token: Token, text: string, previous?: Token, next?: Token): string | undefined {
  const written = text.slice(token.from, token.to);
  const isQuoted = token.type === 'string' || token.type === 'quoted';
  if (isQuoted && !CLOSED_QUOTE.test(written)) return 'A quotation mark is never closed.';
  // DuckDB ends the text at a NUL, and takes some other invisible characters for spaces.
  if (written.includes('\0') || (!isQuoted && /[\p{Z}\p{Cf}]/u.test(written)))
    return 'The formula holds an invisible character. Type it again.';
  if (is(token, ';')) return 'A formula is one value, with no semicolon.';
  if (is(token, 'select') || (is(token, ...STARTS_QUERY) && (!previous || is(previous, '('))))
    return 'A formula cannot hold a query. Use a SQL cell for that.';
  if (isName(token) && foldName(token.value) === ROW_ID) return `The name ${ROW_ID} is reserved.`;
  const isStar =
    is(token, '*') && (!previous || is(previous, ',', '.') || (is(previous, '(') && !is(next, ')')));
  const isExpansion = isName(token) && EXPANDS.includes(foldName(token.value)) && is(next, '(');
  if (isStar || isExpansion || is(token, '#'))
    return `A formula gives one value for each row, so it cannot use ${written}.`;
}

/** Keeps `open` up to date with the closing brackets that are still due. */
function bracketFault(token: Token, open: string[]): string | undefined {
  if (token.type !== 'symbol') return;
  const closing = CLOSING[token.value];
  if (closing) open.push(closing);
  else if (is(token, ')', ']', '}') && open.pop() !== token.value) return 'A bracket was never opened.';
  else if (is(token, ',') && open.length === 0)
    return 'A formula is one value. Write decimals with a point, and add a step for each further column.';
}
