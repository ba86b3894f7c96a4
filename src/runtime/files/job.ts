import type { Watch } from '../../import/load-table';
import type { ImportOptions } from '../../storage/import-options';
import type { Question } from '../../storage/import-report';
import type { StoredTable } from '../../storage/records';
import type { Runtime } from '../runtime';

export type Aim =
  /** With `name`, the file is a table that the notebook is waiting for. */
  | { kind: 'add'; name?: string }
  | { kind: 'append'; table: StoredTable }
  /** With `options`, the table's own file is read again in another way. */
  | { kind: 'replace'; table: StoredTable; options?: ImportOptions };

/** Whoever has asked for a file to be read: a person at the page, or a program. */
export interface Requester extends Watch {
  /**
   * Resolves with the places of the chosen answers. Without it the notebook's choices stand, what speaks against them
   * is reported, and a question that they leave open is an error.
   */
  ask?: (question: Question) => Promise<number[]>;
  /** The file, or the table within it, that is read now. */
  onReading?: (name: string) => void;
  /** A new table is mounted. The choices that it was read by are saved in the notebook that is open after this, and an edit with `mergeKey` is undone with it. */
  onAdded?: (table: StoredTable, mergeKey: string) => Promise<void>;
  /** A table has its new rows, and its latest report is about them. */
  onStored?: (table: StoredTable) => void;
}

export interface FileJob {
  runtime: Runtime;
  file: File;
  requester: Requester;
}
