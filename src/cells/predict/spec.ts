import * as z from 'zod';

export const schema = z.strictObject({
  input: z.string().optional(),
  /** The name of a Model cell. */
  model: z.string().optional(),
  /** The id of a kept or imported model. */
  storedModel: z.string().optional(),
  whatIf: z.record(z.string(), z.union([z.number(), z.string()])).default({}),
});

export type PredictSpec = z.infer<typeof schema>;
