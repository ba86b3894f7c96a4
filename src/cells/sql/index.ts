import { Code } from 'lucide-react';
import * as z from 'zod';
import { readableIdent } from '../../engine/sql';
import { mapTablesInSql } from '../../engine/table-references';
import { readsClock, runUserQuery } from '../../engine/user-query';
import { countOf } from '../../lib/format';
import { randomId } from '../../lib/hash';
import { defineKind } from '../contract';

const schema = z.strictObject({ query: z.string() });

export type SqlSpec = z.infer<typeof schema>;

export const sql = defineKind<SqlSpec, null>({
  id: 'sql',
  label: 'SQL',
  purpose: 'Query any table or result',
  icon: Code,
  group: 'Write',
  defaultName: 'query',
  passesRowsOn: true,
  schema,
  create: (input) => ({
    query: input ? `select *\nfrom ${readableIdent(input.name)}` : "select 'Hello' as greeting",
  }),
  mapTables: ({ query }, rename) => ({ query: mapTablesInSql(query, rename) }),
  toSql: ({ query }) => query,
  async run({ query }, { db }) {
    const rows = await runUserQuery(db, query);
    return {
      finding:
        rows.rowCount === 0
          ? 'The query returned no rows.'
          : `The query returned ${countOf(rows.rowCount, 'row')}.`,
      rows,
      showRows: true,
      dependsOn: readsClock(query) ? randomId() : undefined,
      result: null,
    };
  },
  view: () => import('./view'),
});
