import * as z from 'zod';

export const schema = z.strictObject({
  /** The table to replay, or the one whose columns arriving files must have. */
  input: z.string(),
  source: z.enum(['replay']).default('replay'),
  rowsPerSecond: z.number().min(0.01).max(1_000_000).default(20),
  order: z.string().optional(),
});

export type LiveSpec = z.infer<typeof schema>;
