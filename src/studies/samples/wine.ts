import type { InlineTable } from '../../engine/inline-table';
import { WINE } from '../columns';
import { clamp, Draws, tableOf, type RowOf } from './draws';

const COUNT = 1200;

/** Sugar raises density and alcohol lowers it. Alcohol helps quality; vinegar and salt harm it. One wine in eight is listed twice. */
export function makeWine(): InlineTable {
  const draws = new Draws(5);
  const rows = Array.from({ length: COUNT }, (): RowOf<typeof WINE>[] => {
    const sugar = draws.chance(0.55) ? draws.skewed(9, 0.4, 1) : draws.skewed(1.6, 0.3, 1);
    const alcohol = clamp(draws.around(11.3 - 0.12 * sugar, 1, 1), 8, 14);
    const acidity = draws.skewed(6.8, 0.11, 1);
    const volatile = draws.skewed(0.26, 0.3, 2);
    const chlorides = draws.skewed(0.043 - 0.004 * (alcohol - 10.5), 0.22, 3);
    const free = draws.skewed(28 + sugar, 0.4, 0);
    const quality =
      5.9 +
      0.36 * (alcohol - 10.5) -
      3 * (volatile - 0.27) -
      9 * (chlorides - 0.044) -
      0.0004 * (free - 38) ** 2;
    const row = {
      'fixed acidity': acidity,
      'volatile acidity': volatile,
      'citric acid': draws.skewed(0.047 * acidity, 0.25, 2),
      'residual sugar': sugar,
      chlorides,
      'free sulfur dioxide': free,
      'total sulfur dioxide': free + draws.skewed(88 + 2 * sugar, 0.25, 0),
      density: draws.around(0.9988 + 0.00038 * sugar - 0.00115 * alcohol + 0.0007 * acidity, 0.0004, 4),
      pH: draws.around(3.72 - 0.078 * acidity, 0.12, 2),
      sulphates: draws.skewed(0.48, 0.2, 2),
      alcohol,
      quality: clamp(draws.around(quality, 0.5, 0), 4, 8),
    };
    return draws.chance(0.125) ? [row, row] : [row];
  });
  return tableOf(WINE, rows.flat());
}
