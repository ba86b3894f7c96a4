import type { Figure } from '../../charts/figure';
import type { EmbeddingResult } from './result';

export { plan } from './plan';
export { run } from './run';
export { finding } from './finding';

export const figure = ({ map }: EmbeddingResult): Figure => map.figure;
