import * as z from 'zod';
import { GRAVITY_UNITS } from '../../brewing/units';

export const schema = z.strictObject({
  input: z.string(),
  time: z.string().optional(),
  gravity: z.string().optional(),
  /** `null` for none. */
  temperature: z.string().nullable().optional(),
  gravityUnit: z.enum(GRAVITY_UNITS).optional(),
  /** Of a time column that holds numbers. */
  timeUnit: z.enum(['hours', 'days']).optional(),
  originalGravity: z.number().optional(),
  targetGravity: z.number().optional(),
  stableHours: z.number().min(1).max(2000).default(48),
  /** A point is 0.001 of specific gravity. */
  tolerancePoints: z.number().min(0).max(20).default(1),
});

export type FermentationSpec = z.infer<typeof schema>;
export type GravityUnit = (typeof GRAVITY_UNITS)[number];
