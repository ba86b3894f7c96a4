import * as z from 'zod';

export const schema = z.strictObject({ query: z.string() });

export type SqlSpec = z.infer<typeof schema>;
