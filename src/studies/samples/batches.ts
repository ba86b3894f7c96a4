import type { InlineTable } from '../../engine/inline-table';
import { Random } from '../../stats/random';

const BATCHES = 360;
const FIRST_DAY = Date.UTC(2024, 0, 1);
const DAY_MS = 86_400_000;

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
  const random = new Random(1);
  const around = (mean: number, sd: number, decimals: number) =>
    Number((mean + sd * random.normal()).toFixed(decimals));
  const rows = Array.from({ length: BATCHES }, (_, index): Record<keyof typeof TYPES, string | number> => {
    const recipe = STYLES[random.below(STYLES.length)]!;
    const og = around(recipe.og, 0.002, 3);
    const fg = around(og - (og - 1) * recipe.attenuation, 0.001, 3);
    const ph = around(index < 300 ? 5.35 : 5.47, 0.06, 2);
    const celsius = around(recipe.celsius, 1.2, 1);
    return {
      batch: index + 1,
      brewed: new Date(FIRST_DAY + index * 2 * DAY_MS).toISOString().slice(0, 10),
      style: recipe.style,
      og,
      fg,
      abv: around((og - fg) * 131.25, 0.04, 1),
      ibu: around(recipe.ibu, recipe.ibu / 10, 0),
      srm: around(recipe.srm, recipe.srm / 10, 1),
      mash_ph: ph,
      fermentation_c: celsius,
      score: around(7.6 - 0.6 * Math.max(0, celsius - recipe.celsius) - 5 * (ph - 5.35), 0.35, 1),
    };
  });
  const columns = (Object.keys(TYPES) as (keyof typeof TYPES)[]).map((name) => ({ name, type: TYPES[name] }));
  return { columns, values: columns.map(({ name }) => rows.map((row) => row[name])) };
}
