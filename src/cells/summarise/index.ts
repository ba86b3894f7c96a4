import { Sigma } from 'lucide-react';
import type * as z from 'zod';
import { columnFacts, measuresOf } from '../../engine/column-facts';
import { listOf } from '../../lib/format';
import { defineKind } from '../../widgets/kind';
import type { SummarisePlan } from './plan';
import type { SummariseResult } from './result';
import { schema, type MeasureSpec, type SummariseSpec } from './spec';

declare module '../../runtime/contract' {
  interface KindOptions {
    summarise: z.input<typeof schema>;
  }
}

export const summarise = defineKind<SummariseSpec, SummarisePlan, SummariseResult>({
  id: 'summarise',
  label: 'Summarise',
  purpose: 'Counts and averages by group',
  synonyms: ['summarize', 'pivot table', 'group by', 'aggregate', 'total', 'average', 'count', 'ranking'],
  icon: Sigma,
  group: 'Explore',
  defaultName: 'totals',
  takesInput: true,
  schema,
  async create(input, db) {
    const facts = input ? await columnFacts(db, input) : [];
    const group = facts.find(({ role }) => role === 'category') ?? facts.find(({ role }) => role === 'label');
    const column = measuresOf(facts).find((other) => other !== group)?.name;
    const mean: MeasureSpec[] = column === undefined ? [] : [{ aggregate: 'mean', column }];
    return { groups: group ? [group.name] : [], measures: [{ aggregate: 'count' }, ...mean] };
  },
  title: ({ groups }) => (groups.length > 0 ? `Summary by ${listOf(groups)}` : undefined),
  toSql: (_spec, { sql }) => sql,
  references: ({ groups, measures, across }) => ({
    columns: [...groups, ...measures.map(({ column }) => column), across],
  }),
  stages: () => import('./stages'),
  view: () => import('./view'),
});
