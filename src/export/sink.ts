import type { ColumnKind } from '../engine/table';
import type { Value } from '../engine/values';

export interface ExportColumn {
  name: string;
  kind: Exclude<ColumnKind, 'other'>;
}

export interface Sink {
  /** Some rows, as one list for each column. */
  add(values: Value[][]): void | Promise<void>;
  finish(): Promise<Blob>;
}
