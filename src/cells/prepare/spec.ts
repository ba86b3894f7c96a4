import * as z from 'zod';
import { stepSchema } from './steps';

export const schema = z.strictObject({ input: z.string(), steps: z.array(stepSchema).default([]) });

export type PrepareSpec = z.infer<typeof schema>;
