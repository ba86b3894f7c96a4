import * as z from 'zod';

export const schema = z.strictObject({ text: z.string().default('') });

export type NoteSpec = z.infer<typeof schema>;
