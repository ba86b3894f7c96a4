import { ChartColumnDecreasing } from 'lucide-react';
import * as z from 'zod';
import type { Figure } from '../../charts/figure';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import { runPareto, suggestCauses } from './run';

const schema = z.strictObject({
  input: z.string(),
  category: z.string().optional(),
  value: z.string().optional(),
  /** In place of `category`: one column for each cause. */
  columns: z.array(z.string()).optional(),
  bars: z.int().min(2).max(100).default(15),
});

export type ParetoSpec = z.infer<typeof schema>;

declare module '../../runtime/contract' {
  interface KindOptions {
    pareto: z.input<typeof schema>;
  }
}

export const pareto = defineKind<ParetoSpec, unknown, Figure>({
  id: 'pareto',
  label: 'Pareto chart',
  purpose: 'The few causes behind most defects or losses',
  icon: ChartColumnDecreasing,
  group: 'Control',
  takesInput: true,
  schema,
  create: (input, db) => (input ? suggestCauses(db, input) : {}),
  references: () => ({}),
  stages: () => Promise.resolve(inOneStage(runPareto)),
  view: () => import('./view'),
});
