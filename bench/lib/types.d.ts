export type { App } from '../../scripts/lib/app-driver.mjs';

/** One row of the table of results. */
export interface Result {
  work: string;
  rows: number;
  ms: number;
  peer?: string;
  peerMs?: number;
  /** The target for our time over the peer's. */
  atMost?: number;
  /** Our time over that for a tenth of the rows. */
  growth?: number;
  peakBytes?: number;
  longestTask?: number;
  note?: string;
}

/** The default export of a file in cases/. */
export type Case = (run: {
  rows: number;
  report: (result: Omit<Result, 'rows'> & { rows?: number }) => void;
}) => Promise<void>;

/** A cell as a notebook file has it. The app checks the options. */
export interface Cell {
  name: string;
  kind: string;
  [option: string]: unknown;
}

/** A row of DuckDB's `describe`. */
export interface Column {
  column_name: string;
  column_type: string;
}

/** The times of several k-means passes, and the centres that each gives, row-major. */
export interface Passes {
  times: number[];
  centres: number[];
}
