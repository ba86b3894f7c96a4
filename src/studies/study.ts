import type { Cell } from '../notebook/schema';

/** A ready notebook for one kind of table. Its notes explain; only its cells state findings. */
export interface Study {
  title: string;
  summary: string;
  /** The id of its built-in sample. */
  sample: string;
  /** The public data set that it was made for. */
  suits: string;
  /** The columns that it knows, with their SQL types. */
  columns: Record<string, string>;
  /** Sets of columns, any one of which is enough to offer it. By default, all of them. */
  forms?: string[][];
  load: () => Promise<{ default: Script }>;
}

/** The sections of a study on the table `input`. */
export type Script = (input: string) => Section[];

interface Section {
  heading: string;
  text: string;
  /** The section is left out of the notebook unless the table has these columns. */
  needs: readonly string[];
  cells: Cell[];
}

/** The options of a mean, or of another measure, in a Summarise cell. */
export const measure = (column: string, aggregate = 'mean') => ({ aggregate, column });
export const COUNT = { aggregate: 'count' };
