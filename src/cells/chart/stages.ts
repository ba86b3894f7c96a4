import type { Figure } from '../../charts/figure';
import type { ChartResult } from './result';

export { finding } from './finding';
export { plan } from './plan';
export { run } from './run';

/** A mark draws as it reads its rows, so the run has already made it. */
export const figure = (result: ChartResult): Figure => result.figure;
