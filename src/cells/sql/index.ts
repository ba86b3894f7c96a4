import { Code } from 'lucide-react';
import * as z from 'zod';
import { selectAll } from '../../engine/sql';
import { mapTablesInSql } from '../../engine/table-references';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import { runSql, type SqlResult } from './run';

const schema = z.strictObject({ query: z.string() });

export type SqlSpec = z.infer<typeof schema>;

declare module '../../runtime/contract' {
  interface KindOptions {
    sql: z.input<typeof schema>;
  }
}

export const sql = defineKind<SqlSpec, unknown, SqlResult>({
  id: 'sql',
  label: 'SQL',
  purpose: 'Query any table or result',
  icon: Code,
  group: 'Write',
  defaultName: 'query',
  passesRowsOn: true,
  takesInput: false,
  schema,
  create: (input) => ({
    query: input ? selectAll(input.name) : "select 'Hello' as greeting",
  }),
  toSql: (_spec, ran) => ran,
  references: ({ query }) => ({ tables: (rename) => ({ query: mapTablesInSql(query, rename) }) }),
  stages: () => Promise.resolve(inOneStage(({ query }, context) => runSql(query, context))),
  view: () => import('./view'),
});
