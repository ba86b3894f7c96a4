import type { Figure } from '../../charts/figure';
import { predictionFigures } from './figures/predictions';
import { lossFigure } from './figures/training';
import type { ModelResult } from './result';

export const figure = ({ fitted, curve }: ModelResult): Figure | undefined =>
  fitted ? predictionFigures(fitted.model.target, fitted.findings)[0] : curve && lossFigure(curve);
