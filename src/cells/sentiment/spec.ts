import * as z from 'zod';

export const schema = z.strictObject({
  input: z.string(),
  text: z.string().optional(),
  rating: z.string().optional(),
});

export type SentimentSpec = z.infer<typeof schema>;
