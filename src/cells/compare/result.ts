import type { Basis } from './allow';
import type { Coverage } from './groups';
import type { JudgedGroup, Judgement } from './judge';
import type { CompareSpec } from './spec';

/** The options that it was run with, and what came of them. */
export interface CompareResult extends CompareSpec {
  value: string;
  group: string;
  groups: JudgedGroup[];
  /** `isSample`: the table is so long that a sample of its rows or units was tested. */
  allowance: Omit<Basis, 'samples' | 'effects'> & { isSample: boolean };
  coverage: Coverage;
  judgement: Judgement;
}
