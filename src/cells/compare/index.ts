import { Scale } from 'lucide-react';
import * as z from 'zod';
import { columnFacts, measuresOf } from '../../engine/column-facts';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import { runCompare, type CompareResult } from './run';

const schema = z.strictObject({
  input: z.string(),
  value: z.string().optional(),
  group: z.string().optional(),
  /** The groups to compare, as text. Empty: all of them. */
  only: z.array(z.string()).default([]),
  test: z.enum(['welch', 'classic']).default('welch'),
  confidence: z.number().min(0.5).max(0.9999).default(0.95),
  /** The smallest gap between means that matters, in the units of `value`. */
  matters: z.number().min(0).optional(),
  minRows: z.int().min(2).default(2),
});

export type CompareSpec = z.infer<typeof schema>;

declare module '../../runtime/contract' {
  interface KindOptions {
    compare: z.input<typeof schema>;
  }
}

export const compare = defineKind<CompareSpec, unknown, CompareResult>({
  id: 'compare',
  label: 'Compare groups',
  purpose: 'Do groups differ, and does it matter',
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
  references: () => ({}),
  stages: () => Promise.resolve(inOneStage(runCompare)),
  view: () => import('./view'),
});
