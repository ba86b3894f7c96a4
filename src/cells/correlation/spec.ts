import * as z from 'zod';

export const schema = z.strictObject({
  input: z.string(),
  /** Left out or empty: every column of numbers that is not an id. */
  columns: z.array(z.string()).default([]),
  method: z.enum(['pearson', 'spearman']).default('pearson'),
});

export type CorrelationSpec = z.infer<typeof schema>;
