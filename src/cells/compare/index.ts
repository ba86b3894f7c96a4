import { Scale } from 'lucide-react';
import type * as z from 'zod';
import { columnFacts, measuresOf } from '../../engine/column-facts';
import { defineKind } from '../../widgets/kind';
import type { ComparePlan } from './plan';
import type { CompareResult } from './result';
import { schema, type CompareSpec } from './spec';

declare module '../../runtime/contract' {
  interface KindOptions {
    compare: z.input<typeof schema>;
  }
}

export const compare = defineKind<CompareSpec, ComparePlan, CompareResult>({
  id: 'compare',
  label: 'Compare groups',
  purpose: 'Do groups differ, and does it matter',
  synonyms: [
    't-test',
    'Welch',
    'ANOVA',
    'analysis of variance',
    'significance',
    'hypothesis test',
    'effect size',
    'do the groups differ',
  ],
  icon: Scale,
  group: 'Explore',
  defaultName: 'comparison',
  takesInput: true,
  schema,
  async create(input, db) {
    const facts = input ? await columnFacts(db, input) : [];
    const group = facts.find(({ role }) => role === 'category') ?? facts.find(({ role }) => role === 'label');
    return { group: group?.name, value: measuresOf(facts).find((column) => column !== group)?.name };
  },
  title: ({ value, group }) => value && group && `${value} by ${group}`,
  references: ({ value, group }) => ({ columns: [value, group] }),
  stages: () => import('./stages'),
  view: () => import('./view'),
});
