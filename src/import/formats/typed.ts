import type { ColumnReport } from '../../storage/import-report';

/** What a Parquet or Arrow file says of itself. */
export interface Outline {
  columns: ColumnReport[];
  /** How many pieces it has that can be read apart. */
  groups: number;
}

export interface TypedTask {
  format: 'parquet' | 'arrow';
  blob: Blob;
  groups: [from: number, to: number];
}
