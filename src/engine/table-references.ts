import { readableIdent } from './sql';
import { foldName } from './table';
import { is, isName, STARTS_QUERY, tokenize, type Token } from './tokens';

// DuckDB's own `getTableNames` needs the tables to exist, and does not say where their names stand.

const BEFORE_TABLE = ['table', 'pivot', 'unpivot', 'describe', 'summarize', 'show'];
const ENDS_FROM = [
  'select',
  'where',
  'group',
  'having',
  'window',
  'qualify',
  'order',
  'limit',
  'offset',
  'union',
  'intersect',
  'except',
];

const AFTER_TABLE =
  'join inner left right full cross natural asof semi anti positional on using tablesample pivot unpivot fetch'.split(
    ' ',
  );

/** What is known inside one pair of brackets. */
interface Level {
  /** False within `extract(year from day)` and the like. */
  isQuery: boolean;
  inFromClause: boolean;
}

function tableTokens(tokens: Token[]): Token[] {
  const found: Token[] = [];
  const outer: Level[] = [];
  let level: Level = { isQuery: true, inFromClause: false };
  let expectsTable = false;

  tokens.forEach((token, index) => {
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    const isTablePosition = expectsTable;
    expectsTable = false;
    if (is(token, '(', '[', '{')) {
      outer.push(level);
      level = { isQuery: isTablePosition || is(next, '(', ...STARTS_QUERY), inFromClause: isTablePosition };
      expectsTable = isTablePosition;
    } else if (is(token, ')', ']', '}')) {
      level = outer.pop() ?? level;
    } else if (!level.isQuery || (is(previous, '.') && !isTablePosition)) {
      return;
    } else if (is(token, 'from') && !isDistinctFrom(tokens, index)) {
      level.inFromClause = expectsTable = true;
    } else if (is(token, ...ENDS_FROM) || (isTablePosition && is(token, 'with', 'values'))) {
      level.inFromClause = false;
    } else if (is(token, ...BEFORE_TABLE)) {
      if (is(token, 'show') && is(next, 'tables', 'all', 'databases')) return;
      expectsTable = !is(next, '(') || !level.inFromClause || isTablePosition;
      level.inFromClause &&= !isTablePosition;
    } else if (is(token, 'join') || (is(token, ',') && level.inFromClause)) {
      expectsTable = true;
    } else if (isTablePosition) {
      // `lateral`, a schema's `main.` and the alias in `w: wine` all come before the table.
      expectsTable = is(token, 'lateral', '.', ':') || is(next, '.', ':');
      if (!expectsTable && isName(token) && !is(next, '(')) found.push(token);
    }
  });
  return found;
}

function isDistinctFrom(tokens: Token[], index: number): boolean {
  return is(tokens[index - 1], 'distinct') && is(tokens[index - 2], 'is', 'not');
}

interface Cte {
  name: string;
  /** Where in the text its name begins to mean the CTE. */
  from: number;
}

function commonTableExpressions(tokens: Token[]): Cte[] {
  const recursive = tokens.some((token) => is(token, 'recursive'));
  return tokens.flatMap((token, index) => {
    if (!isName(token) || !is(tokens[index - 1], 'with', 'recursive', ',')) return [];
    let next = is(tokens[index + 1], '(') ? closing(tokens, index + 1) + 1 : index + 1;
    if (!is(tokens[next], 'as')) return [];
    do next++;
    while (is(tokens[next], 'not', 'materialized'));
    if (!is(tokens[next], '(')) return [];
    // In `with wine as (select * from wine)`, the inner name is still the table's.
    return [
      {
        name: foldName(token.value),
        from: recursive ? token.from : (tokens[closing(tokens, next)]?.to ?? Infinity),
      },
    ];
  });
}

function closing(tokens: Token[], opening: number): number {
  let depth = 0;
  for (let index = opening; index < tokens.length; index++) {
    if (is(tokens[index], '(')) depth++;
    else if (is(tokens[index], ')') && --depth === 0) return index;
  }
  return tokens.length;
}

/**
 * Calls `rename` for each table that the SQL reads, and returns the SQL with the names it gives.
 * Columns, strings and comments that look like a table's name are left alone.
 */
export function mapTablesInSql(sql: string, rename: (table: string) => string): string {
  const tokens = tokenize(sql);
  const ctes = commonTableExpressions(tokens);
  const isCte = ({ value, from }: Token) =>
    ctes.some((cte) => cte.name === foldName(value) && cte.from <= from);
  const places = new Map(tokens.map((token, index) => [token, index]));
  const near = (token: Token, step: number) => tokens[places.get(token)! + step];
  const hasSchema = (token: Token) => is(near(token, -1), '.');
  const named = tableTokens(tokens);
  const tables = named.filter((token) => hasSchema(token) || !isCte(token));
  const hasAlias = (token: Token) => aliasOf(tokens, places.get(token)!) !== undefined;
  // A table that took one of these names would be mistaken for its namesake.
  const localNames = new Set([
    ...ctes.map(({ name }) => name),
    ...tokens.flatMap((token, index) => (is(tokens[index + 1], '.') ? foldName(token.value) : [])),
    ...named.flatMap((token) => aliasOf(tokens, places.get(token)!) ?? []),
  ]);

  const edits = new Map<Token, string>();
  for (const token of tables) {
    const [old, name] = [foldName(token.value), rename(token.value)];
    if (foldName(name) === old) continue;
    const isHidden = !hasSchema(token) && ctes.some((cte) => cte.name === foldName(name));
    const start = hasSchema(token) ? -3 : -1;
    const keepsName =
      localNames.has(foldName(name)) && !hasAlias(token) && !is(near(token, start), ...BEFORE_TABLE);
    edits.set(
      token,
      `${isHidden ? 'main.' : ''}${readableIdent(name)}${keepsName ? ` as ${sql.slice(token.from, token.to)}` : ''}`,
    );
    if (keepsName || hasAlias(token)) continue;
    for (const other of tokens)
      if (isName(other) && foldName(other.value) === old && is(near(other, 1), '.') && !isCte(other))
        edits.set(other, readableIdent(name));
  }
  return tokens.reduceRight(
    (text, token) =>
      edits.has(token) ? text.slice(0, token.from) + edits.get(token)! + text.slice(token.to) : text,
    sql,
  );
}

/** The alias of the table at this place. */
function aliasOf(tokens: Token[], index: number): string | undefined {
  const [before, after] = [tokens[index - 1], tokens[index + 1]];
  const alias = is(before, ':') ? tokens[index - 2] : is(after, 'as') ? tokens[index + 2] : after;
  return isName(alias) && !is(alias, ...ENDS_FROM, ...AFTER_TABLE) ? foldName(alias.value) : undefined;
}
