import type { InlineTable } from '../../engine/inline-table';
import { DAY_MS } from '../../lib/time';
import { Draws, tableOf, type RowOf } from './draws';

const BATCHES = 360;
const FIRST_DAY = Date.UTC(2024, 0, 1);

const STYLES = [
  { style: 'Pilsner', og: 1.047, attenuation: 0.8, ibu: 32, srm: 3.5, celsius: 11 },
  { style: 'Wheat', og: 1.05, attenuation: 0.77, ibu: 13, srm: 5, celsius: 19 },
  { style: 'IPA', og: 1.064, attenuation: 0.79, ibu: 60, srm: 8, celsius: 19 },
  { style: 'Stout', og: 1.058, attenuation: 0.71, ibu: 38, srm: 36, celsius: 18 },
];

const TYPES = {
  batch: 'BIGINT',
  brewed: 'DATE',
  style: 'VARCHAR',
  og: 'DOUBLE',
  fg: 'DOUBLE',
  abv: 'DOUBLE',
  ibu: 'BIGINT',
  srm: 'DOUBLE',
  mash_ph: 'DOUBLE',
  fermentation_c: 'DOUBLE',
  score: 'DOUBLE',
};

/** Four styles. A warm fermentation and a high mash pH each cost points, and the pH drifts up from batch 300. */
export function makeBatches(): InlineTable {
  const draws = new Draws(1);
  const rows = Array.from({ length: BATCHES }, (_, index): RowOf<typeof TYPES> => {
    const recipe = draws.oneOf(STYLES);
    const og = draws.around(recipe.og, 0.002, 3);
    const fg = draws.around(og - (og - 1) * recipe.attenuation, 0.001, 3);
    const ph = draws.around(index < 300 ? 5.35 : 5.47, 0.06, 2);
    const celsius = draws.around(recipe.celsius, 1.2, 1);
    return {
      batch: index + 1,
      brewed: new Date(FIRST_DAY + index * 2 * DAY_MS).toISOString().slice(0, 10),
      style: recipe.style,
      og,
      fg,
      abv: draws.around((og - fg) * 131.25, 0.04, 1),
      ibu: draws.around(recipe.ibu, recipe.ibu / 10, 0),
      srm: draws.around(recipe.srm, recipe.srm / 10, 1),
      mash_ph: ph,
      fermentation_c: celsius,
      score: draws.around(7.6 - 0.6 * Math.max(0, celsius - recipe.celsius) - 5 * (ph - 5.35), 0.35, 1),
    };
  });
  return tableOf(TYPES, rows);
}
