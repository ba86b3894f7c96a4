import * as z from 'zod';

export const schema = z.strictObject({
  input: z.string(),
  category: z.string().optional(),
  value: z.string().optional(),
  /** In place of `category`: one column for each cause. */
  columns: z.array(z.string()).optional(),
  bars: z.int().min(2).max(100).default(15),
});

export type ParetoSpec = z.infer<typeof schema>;
