import { isOverflow, QueryError } from '../../engine/errors';
import { readableIdent, bracketed } from '../../engine/sql';
import type { Relation } from '../../engine/table';
import { readsClock, runUserQuery, singleQuery } from '../../engine/user-query';
import { widenedSql } from '../../engine/widen';
import { messageOf } from '../../lib/abort';
import { countOf } from '../../lib/format';
import { randomId } from '../../lib/hash';
import type { RunContext } from '../../runtime/context';
import type { Finding, Output } from '../../runtime/contract';
import { explainError } from './explain-error';
import type { SqlSpec } from './spec';

export interface SqlPlan {
  query: string;
  /** It can give other rows at another time. */
  readsClock: boolean;
}

export interface SqlResult {
  /** The query that gave the rows. */
  sql: string;
  rowCount: number;
}

export const plan = ({ query }: SqlSpec): SqlPlan => ({ query, readsClock: readsClock(query) });

export async function run(plan: SqlPlan, context: RunContext<SqlResult>): Promise<Output<SqlResult>> {
  const { rows, sql } = await runWithRoom(plan.query, context).catch((error: unknown) => {
    const columns = context.tables.flatMap((table) => table.columns.map(({ name }) => name));
    throw error instanceof QueryError ? explainError(error, plan.query, columns) : error;
  });
  return {
    rows,
    showRows: true,
    dependsOn: plan.readsClock ? randomId() : undefined,
    result: { sql, rowCount: rows.rowCount },
  };
}

export const finding = ({ rowCount }: SqlResult): Finding => ({
  finding: `The query returned ${rowCount === 0 ? 'no rows' : countOf(rowCount, 'row')}.`,
});

/** A cell's narrow whole numbers are widened only once they overflow, since `date + days` takes no wide ones. */
async function runWithRoom(
  query: string,
  { db, tables }: RunContext<SqlResult>,
): Promise<{ rows: Relation; sql: string }> {
  try {
    return { rows: await runUserQuery(db, query), sql: query };
  } catch (error) {
    if (!isOverflow(messageOf(error))) throw error;
    const wide = [...new Set(tables)].flatMap(({ name, columns }) => {
      const select = widenedSql(readableIdent(name), columns);
      return select ? `${readableIdent(name)} as (${select})` : [];
    });
    if (wide.length === 0) throw error;
    const sql = `with ${wide.join(',\n')}\nfrom ${bracketed(singleQuery(query))}`;
    // The first error is the one whose position lies in the user's text.
    const rows = await runUserQuery(db, sql).catch(() => Promise.reject(error as Error));
    return { rows, sql };
  }
}
