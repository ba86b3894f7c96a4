import type { Coverage, Group } from './groups';
import type { Judgement } from './judge';
import type { CompareSpec } from './spec';

/** The options that it was run with, and what came of them. */
export interface CompareResult extends CompareSpec {
  value: string;
  group: string;
  /** Each with half the width of its mean's interval. */
  groups: (Group & { margin: number })[];
  coverage: Coverage;
  judgement: Judgement;
}
