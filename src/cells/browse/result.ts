import type { Condition } from '../../analysis/condition';
import type { Column } from '../../engine/table';
import type { Example } from './spec';

export interface Spread {
  column: string;
  min: number | null;
  mean: number | null;
  max: number | null;
}

export interface BrowseResult {
  /** The facets and the label in use, whether given or picked. */
  facets: Condition[];
  label: string | undefined;
  /** The columns that the list shows, by which likeness is also judged where they are numbers. */
  shown: Column[];
  spreads: Spread[];
  like: Example | undefined;
  /** The columns that had a say in likeness to `like`. */
  likenessBy: string[] | undefined;
  input: string;
  rowsIn: number;
  rowsOut: number;
  /** Sentences on values that no beer has. */
  implausible: string[];
  sql: string;
}
