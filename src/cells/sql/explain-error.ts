import { QueryError } from '../../engine/errors';
import { ROW_ID } from '../../engine/table';
import { nearestName } from '../../lib/nearest-name';

const NO_TABLE = /^Table with name (.+) does not exist!/;
const NO_FUNCTION = /^[\w ]*Function with name (.+) does not exist!/;
const NO_ALIAS = /^Referenced table "(.+)" not found!/;
const NO_COLUMN =
  /^Referenced column "(.+)" (?:was )?not found|^(?:Values list|Table) ".+" does not have a column named "(.+)"|^Column "(.+)" in \w+ list not found/;
/** DuckDB also proposes its own catalog, and the schemas that hold results. */
const INTERNAL = /^(pg_|sqlite_|duckdb_|pragma_)|\./;

/** DuckDB's message in the user's terms, with the line of a longer query. `columns` are those of the tables that it reads. */
export function explainError(error: QueryError, query: string, columns: string[]): QueryError {
  const { position } = error;
  const line =
    position !== undefined && query.trim().includes('\n') && query.slice(0, position).split('\n').length;
  return new QueryError(`${line ? `Line ${line}: ` : ''}${reword(error.message, columns)}`, position);
}

function reword(message: string, columns: string[]): string {
  const [first = '', ...hints] = message.split('\n');
  const proposed = [...hints.join().matchAll(/"([^"]+)"/g)].map(([, name]) => name!);
  const missing = (pattern: RegExp, noun: string, names: string[], remedy = '') => {
    const typed = pattern.exec(first)?.slice(1).find(Boolean);
    if (typed === undefined) return undefined;
    const near = nearestName(
      typed,
      names.filter((name) => name !== ROW_ID && name !== typed),
    );
    return `There is no ${noun} "${typed}". ${near === undefined ? remedy : `Did you mean "${near}"?`}`.trim();
  };
  const own = proposed.filter((name) => !INTERNAL.test(name));
  return (
    missing(NO_TABLE, 'table', own, 'Add its file, or undo its deletion.') ??
    missing(NO_FUNCTION, 'function', own) ??
    missing(NO_ALIAS, 'table in this query called', own) ??
    missing(
      NO_COLUMN,
      'column',
      [...columns, ...own],
      'Text goes in single quotes, and a name with a space in double ones.',
    ) ??
    message
  );
}
