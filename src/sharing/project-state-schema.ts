import * as z from 'zod';
import { COLUMN_TYPES, importOptionsSchema } from '../storage/import-options';

// What a project file holds beside rows: how files are read, and what live tables and alerts have stored.

const count = z.int().nonnegative();

export const partSchema = z.object({ path: z.string(), rowCount: count });

export const precedentSchema = importOptionsSchema
  .pick({ encoding: true, separator: true, quoting: true, decimalMark: true, dateOrder: true })
  .extend({
    columns: z.array(
      z.object({
        name: z.string(),
        type: z.enum(COLUMN_TYPES).exclude(['number']),
        isEmpty: z.boolean().optional(),
      }),
    ),
  });

const dialectSchema = z.object({ options: importOptionsSchema, header: z.array(z.int().min(0).max(255)) });

/** Lines that are not in the table, and that the user may still add. `path` is an entry of the zip. */
const keptLines = z.object({ path: z.string(), form: z.enum(['text', 'jsonLines', 'whole']) });

const eventSchema = z.object({
  at: z.number(),
  file: z.string(),
  text: z.string(),
  passedOver: keptLines.extend({ id: z.string(), dialect: dialectSchema.optional() }).optional(),
});

const fileSchema = z.object({
  id: z.string(),
  name: z.string().optional(),
  size: count,
  modified: z.number(),
  offset: count,
  head: z.number(),
  tail: z.number(),
  dialect: dialectSchema.optional(),
  isOpenEnded: z.boolean().optional(),
  unclear: keptLines.extend({ name: z.string(), lines: count, repeats: count }).optional(),
});

export const streamSchema = z.object({
  id: z.string(),
  name: z.string(),
  options: importOptionsSchema,
  precedent: precedentSchema,
  rowCount: count,
  lastArrival: z.number().optional(),
  events: z.array(eventSchema),
  parts: z.array(partSchema),
  /** Two entries of the zip: the chunks one after another, and likewise the lines' digests. */
  chunksPath: z.string(),
  chunks: z.array(z.object({ firstRow: count, bytes: count })),
  linesPath: z.string(),
  lines: z.array(z.object({ file: z.string(), offset: count, bytes: count.multipleOf(8) })),
  files: z.array(fileSchema),
});

export const alertLogSchema = z.object({
  id: z.string(),
  alerts: z.array(
    z.looseObject({
      raisedAt: z.number(),
      source: z.string(),
      rule: z.string(),
      place: z.string(),
      value: z.string().nullable(),
      count,
    }),
  ),
  dropped: count,
  seen: z.record(
    z.string(),
    z.looseObject({
      keys: z.array(z.string()),
      contents: z.object({ columns: z.array(z.string()), rows: z.array(z.array(z.string())) }).optional(),
      checksum: z.string().optional(),
      total: count,
      series: z.string().optional(),
      rowCount: count,
    }),
  ),
});

export const snapshotSchema = z.object({ cell: z.string(), rowCount: count, fingerprint: z.string() });

export type ProjectPart = z.infer<typeof partSchema>;
export type ProjectStream = z.infer<typeof streamSchema>;
