import { ChartColumnDecreasing } from 'lucide-react';
import * as z from 'zod';
import type { Figure } from '../../charts/figure';
import { defineKind } from '../contract';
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

export const pareto = defineKind<ParetoSpec, Figure>({
  id: 'pareto',
  label: 'Pareto chart',
  purpose: 'The few causes behind most defects or losses',
  icon: ChartColumnDecreasing,
  group: 'Control',
  schema,
  create: (input, db) => (input ? suggestCauses(db, input) : {}),
  run: runPareto,
  view: () => import('./view'),
});
