import * as z from 'zod';
import { hashOf } from '../../lib/hash';

export const OPERATORS = {
  '>': 'is above',
  '>=': 'is at least',
  '<': 'is below',
  '<=': 'is at most',
  '=': 'is',
  '!=': 'is not',
} as const;

const threshold = z.strictObject({
  column: z.string().optional(),
  operator: z.enum(['>', '>=', '<', '<=', '=', '!=']).default('>'),
  value: z.union([z.number(), z.string(), z.boolean()]).optional(),
});

export const schema = z.strictObject({
  /** The table that the thresholds are about. */
  input: z.string().optional(),
  thresholds: z.array(threshold).default([]),
  /** The names of Control chart cells. */
  charts: z.array(z.string()).default([]),
  notify: z.boolean().default(false),
  /** What the log is stored under, so that it outlasts a rename. */
  log: z.string().optional(),
});

export type AlertsSpec = z.infer<typeof schema>;
export type Threshold = z.infer<typeof threshold>;

export const logIdOf = ({ log, input, charts }: AlertsSpec, name: string): string =>
  log ?? hashOf([name, input, charts]);
