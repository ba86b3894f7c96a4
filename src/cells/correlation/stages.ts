import type { Figure } from '../../charts/figure';
import { correlationFigure } from './figure';
import type { CorrelationResult } from './result';

export { finding } from './finding';
export { plan } from './plan';
export { run } from './run';

/** In pixels, for where no page gives a width. */
const USUAL_WIDTH = 800;

export const figure = (result: CorrelationResult): Figure => correlationFigure(result, USUAL_WIDTH);
