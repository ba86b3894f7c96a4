import type { Notice, Problem } from '../../storage/import-report';
import type { EncodingEvidence } from './encoding-evidence';
import type { QuoteUse } from './quotes';
import type { Reordering } from './reorder';
import type { CellKind } from './sample';
import type { Dialect } from './scanner';

/** Where the table is in a text, and what its fields are called. */
export interface Layout extends Dialect {
  headerRow: number;
  /** The header as the file has it, to know it when it comes again. Empty if a row could equal it. */
  headerText: string;
  /** The lines around the header, which an instrument prints again with it. */
  titles: string[];
  /** One for each field, as written: they may be blank or repeated. */
  names: string[];
  /** A row with fewer fields is pointed out. */
  leastFields: number;
  /** The header lacks its first name. */
  rowNames: boolean;
  /** What most of the first rows hold in each field. */
  kinds: CellKind[];
  quotes: QuoteUse;
  /** Fields that are named as codes, and would lose a zero as numbers: lot `24.010`. */
  codeFields: number[];
  /** Fields that are named as dates or times, and would pass for numbers: `13.04`, `10.2020`, `08.45`. */
  partDateFields: number[];
  start: number;
  line: number;
  notices: Notice[];
  /** Of the bytes before `start`. */
  evidence: EncodingEvidence;
  problems: Problem[];

  // These go by line, so they are set only once a survey has found where the lines are.
  reorderings?: Reordering[];
  lastLine?: number;
  leftOut?: Record<number, 'totals' | 'foot'>;
}
