import type { ImportOptions, Precedent } from '../storage/import-options';
import type { Format, Notice, Problem } from '../storage/import-report';
import type { Source } from './source';

/** One table in a file. A sheet or JSON has by now become CSV, and from here on is read by the same rules. */
export interface Member {
  /** What to call it in a message. */
  file: string;
  /** What the table is named after: a file's name without its extension, or a sheet's. */
  stem: string;
  /** Tells it from the file's other tables: a path in an archive, a sheet, or both. */
  path: string;
  sheet?: { name: string; rows: number; isHidden?: boolean };
  format: Format;
  /** A workbook that Lauter wrote. Its text is text, whatever it looks like. */
  isOwnExport?: boolean;
  source: Source;
  /** What the format itself, or a byte-order mark, settles. */
  given: ImportOptions;
  notices: Notice[];
  problems: Problem[];
}

/** A member, and how to read it. */
export interface Request {
  member: Member;
  options: ImportOptions;
  /** The options were chosen for another file, so one that does not fit this file raises a question. */
  isCarriedOver?: boolean;
  precedent?: Precedent;
}

export const hasOwnTypes = (format: Format): boolean => format === 'parquet' || format === 'arrow';

/** Rows cannot be added to a table, because their columns are not its columns. */
export class MismatchError extends Error {
  override name = 'MismatchError';
}
