import * as z from 'zod';

export const schema = z.strictObject({ input: z.string() });

export type ProfileSpec = z.infer<typeof schema>;
