import { Code } from 'lucide-react';
import * as z from 'zod';
import { readableIdent } from '../../engine/sql';
import { mapTablesInSql } from '../../engine/table-references';
import { defineKind } from '../contract';
import { runSql, type SqlResult } from './run';

const schema = z.strictObject({ query: z.string() });

export type SqlSpec = z.infer<typeof schema>;

export const sql = defineKind<SqlSpec, SqlResult>({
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
  toSql: (_spec, ran) => ran,
  run: ({ query }, context) => runSql(query, context),
  view: () => import('./view'),
});
