import type { ColumnReport } from '../../storage/import-report';
import type { StoredType } from '../batch';
import type { Reading } from '../values/shape';

/** How one field of every row is read. All parts of a table are read by the same plans. */
export interface ColumnPlan extends ColumnReport {
  field: number;
  stored: StoredType;
  reading: Reading;
  /** What is read as missing. */
  markers: string[];
  /** Those of the markers that are words like any other when they are in quotes. */
  wordsIfQuoted: string[];
  hasGuards: boolean;
}
