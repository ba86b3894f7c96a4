import * as z from 'zod';

export const COLUMN_TYPES = [
  'text',
  'integer',
  'decimal',
  'boolean',
  'date',
  'timestamp',
  'unixSeconds',
  'unixMilliseconds',
  'serialDate',
] as const;

/** What the user has decided about a file. Whatever is left out is detected. */
export const importOptionsSchema = z.strictObject({
  /** A label of the WHATWG Encoding Standard, such as `windows-1252`. */
  encoding: z.string().optional(),
  /** A space means any run of spaces and tabs, and the empty text a single column. */
  separator: z
    .string()
    .regex(/^[\t -~]?$/)
    .optional(),
  quoting: z.enum(['double', 'backslash', 'single', 'none']).optional(),
  /** The line that holds the column names, from 1, or 0 for none. */
  headerRow: z.int().min(0).optional(),
  missing: z.array(z.string()).optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  types: z.record(z.string(), z.enum(COLUMN_TYPES)).optional(),
  totalsRow: z.enum(['keep', 'skip']).optional(),
  longRows: z.enum(['keep', 'skip']).optional(),
  sheets: z.array(z.string()).optional(),
});

export type ImportOptions = z.infer<typeof importOptionsSchema>;
export type ColumnType = (typeof COLUMN_TYPES)[number];
export type Quoting = NonNullable<ImportOptions['quoting']>;
export type DecimalMark = NonNullable<ImportOptions['decimalMark']>;
export type DateOrder = NonNullable<ImportOptions['dateOrder']>;

export const mergeOptions = (base: ImportOptions, change: ImportOptions): ImportOptions => ({
  ...base,
  ...change,
  ...(change.types && { types: { ...base.types, ...change.types } }),
});

/** The table that rows are added to. It settles what a few rows alone would leave open. */
export interface Precedent {
  columns: { name: string; type: ColumnType }[];
  encoding?: string;
  separator?: string;
  quoting?: Quoting;
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
}
