import * as z from 'zod';

export const schema = z.strictObject({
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
