import * as z from 'zod';
import { conditionSchema } from '../../analysis/condition';

/** A row to find the like of. It is held by its values, so that it outlives changes to the table. */
const example = z.strictObject({ name: z.string().optional(), values: z.record(z.string(), z.number()) });

export const schema = z.strictObject({
  input: z.string(),
  facets: z.array(conditionSchema).optional(),
  label: z.string().optional(),
  like: example.optional(),
  neighbours: z.int().min(1).max(1000).default(10),
});

export type BrowseSpec = z.infer<typeof schema>;
export type Example = z.infer<typeof example>;
