import { messageOf } from '../lib/abort';
import { bracketed } from './sql';

/** An error in SQL, in plain words. `position` is an offset into `sql`. */
export class QueryError extends Error {
  constructor(
    message: string,
    readonly position?: number,
    private readonly sql = '',
  ) {
    super(message);
  }

  /** The same error, placed within a part of the SQL that was `bracketed`. */
  within(part: string): QueryError {
    const start = this.sql.lastIndexOf(bracketed(part)) + 2;
    if (this.position === undefined || start < 2 || this.position < start)
      return new QueryError(this.message);
    if (this.position - start < part.length) return new QueryError(this.message, this.position - start);
    const endsEarly = this.message.startsWith('syntax error');
    return new QueryError(endsEarly ? 'The query ends too early.' : this.message, part.length);
  }
}

/** The engine cannot be trusted after this, and is restarted. */
export class FatalQueryError extends QueryError {}

interface Report {
  exception_type?: string;
  exception_message?: string;
  position?: string;
}

/** What the user is told when a database ends, which depends on its job. */
export interface Endings {
  stopped: string;
  outOfMemory: string;
}

const CRASH = /out of bounds|unreachable|Aborted\(|has been invalidated|null function|Unserializable/i;

/** Reads the JSON that DuckDB throws under `errors_as_json`. */
export function toQueryError(error: unknown, sql: string, endings: Endings): QueryError {
  const text = messageOf(error);
  const { exception_type: type, exception_message: message = text, position } = readReport(text);
  if (type === 'Out of Memory' || /^(Out of Memory|std::bad_alloc|malloc of size)/i.test(message)) {
    return new FatalQueryError(endings.outOfMemory);
  }
  if (type === 'FATAL' || type === 'INTERNAL' || (!type && CRASH.test(message))) {
    return new FatalQueryError(`${endings.stopped} It reported: ${firstLine(message)}`);
  }
  const offset = position === undefined ? undefined : toOffset(sql, Number(position), type === 'Parser');
  return new QueryError(explain(type, message), offset, sql);
}

function readReport(text: string): Report {
  try {
    const report = JSON.parse(text.slice(text.indexOf('{"'))) as Report;
    // A syntax error, or one in the middle of a stream, arrives wrapped in another.
    return report.exception_message?.includes('{"exception_type"')
      ? readReport(report.exception_message)
      : report;
  } catch {
    return {};
  }
}

export const isOverflow = (message: string): boolean =>
  /^Overflow in (addition|subtraction|multiplication|division|negation)|^Overflow on abs/.test(message);

const firstLine = (text: string): string => text.split('\n')[0] ?? '';

function explain(type: string | undefined, message: string): string {
  if (type === 'Permission') {
    return 'SQL cannot read files or reach the network. To use a file, drop it on the page and query its table.';
  }
  if (isOverflow(message))
    return `${message.replace(/!$/, '.')} The result does not fit its type. Write ::double after one of the numbers.`;
  if (/^(STDDEV|VAR|CORR|COVAR|REGR|SEM|SKEW|Kurtosis)\w*( for [XY])? is out of range/i.test(message))
    return 'These values are too large to square, as a standard deviation needs. Divide them by a power of ten first.';
  if (/^No function matches.*'[+-]\((DATE, BIGINT|BIGINT, DATE)\)'/.test(message))
    return 'Days that are added to a date must be of the type integer. Write ::integer after them.';
  const extension = /(?:exists in|requires|install) the (\w+) extension|extension "(\w+)"/i.exec(message);
  if (!extension) return message;
  const subject = /"([^"]+)"/.exec(message)?.[1];
  return `${subject ?? 'This'} needs DuckDB's ${extension[1] ?? extension[2]} extension, which Lauter does not include.`;
}

// The parser counts characters, and everything after it counts UTF-8 bytes.
function toOffset(sql: string, position: number, inCharacters: boolean): number {
  if (inCharacters) return [...sql].slice(0, position).join('').length;
  return new TextDecoder().decode(new TextEncoder().encode(sql).subarray(0, position)).length;
}
