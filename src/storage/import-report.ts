import type { ColumnType, DateOrder, DecimalMark, ImportOptions, Quoting } from './import-options';

// How a file was read, as it is stored with its table.

export type Format = 'text' | 'xlsx' | 'json' | 'parquet' | 'arrow';

/** A change of options, in words that fit on a button. */
export interface Choice {
  label: string;
  options: ImportOptions;
}

/** What only the user can decide. The likeliest answer comes first. */
export interface Question {
  text: string;
  choices: Choice[];
  /** Any number of the choices may be taken, and those at these places are ticked at first. */
  ticked?: number[];
}

export interface Notice {
  /** A warning is shown unasked: the table may not be what the user expects. */
  level: 'warning' | 'note';
  text: string;
  offer?: Choice;
}

/** A row or value that is not in the table as the file has it. */
export interface Problem {
  line: number;
  column?: string;
  text: string;
  reason: string;
}

export interface ColumnReport {
  name: string;
  type: ColumnType;
  /** A percent or currency sign that was taken off the numbers. */
  unit?: string;
  /** The markers that were read as missing, with their counts. */
  missing?: [marker: string, count: number][];
  isEmpty?: boolean;
}

export interface Detected {
  format: Format;
  encoding?: string;
  separator?: string;
  quoting?: Quoting;
  headerRow?: number;
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  columns: ColumnReport[];
}

export interface ImportReport extends Detected {
  file: string;
  bytes: number;
  rows: number;
  notices: Notice[];
  problemCount: number;
  /** The first few, to show. */
  problems: Problem[];
  /** Up to `LIMITS.listedProblems` of them, as CSV. */
  problemList?: Blob;
}

/** Those that leave the user something to decide come first, since only a few are shown. */
