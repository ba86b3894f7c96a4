import * as z from 'zod';

export const SOURCES = {
  replay: 'A replay of the table',
  folder: 'A watched folder',
  file: 'A growing file',
  drop: 'Dropped files',
} as const;

export const schema = z.strictObject({
  /** The table to replay, or the one whose columns arriving files must have. */
  input: z.string(),
  source: z.enum(['replay', 'folder', 'file', 'drop']).default('replay'),
  rowsPerSecond: z.number().min(0.01).max(1_000_000).default(20),
  order: z.string().optional(),
  pollSeconds: z.number().min(0.1).max(3600).default(3),
  includeInput: z.boolean().default(false),
  /** What the received rows are stored under, so that they outlast a rename. */
  stream: z.string().optional(),
});

export type LiveSpec = z.infer<typeof schema>;
