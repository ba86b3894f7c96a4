import type { InlineTable } from '../../engine/inline-table';
import { RECIPES } from '../columns';
import { Draws, tableOf, type RowOf } from './draws';
import { brew } from './styles';

const COUNT = 2000;
const METHODS = [
  { method: 'All Grain', efficiency: 72, finish: 0 },
  { method: 'BIAB', efficiency: 69, finish: 0 },
  { method: 'extract', efficiency: 35, finish: 0.003 },
  { method: 'Partial Mash', efficiency: 60, finish: 0.002 },
];

/** Extract beers finish sweeter. Some brewers write their gravities in °Plato, and a few slip a decimal point. */
export function makeRecipes(): InlineTable {
  const draws = new Draws(3);
  const rows = Array.from({ length: COUNT }, (): RowOf<typeof RECIPES> => {
    const { recipe, name, og, fg: dryFg, ibu, srm } = brew(draws);
    const { method, efficiency, finish } = draws.favourite(METHODS);
    const fg = dryFg + finish;
    const litres = draws.favourite([20, 23, 19, 10, 40]);
    const boilTime = draws.favourite([60, 60, 75, 90]);
    const boilSize = draws.around(litres * (1.05 + boilTime / 350), 0.4, 1);
    const inPlato = draws.chance(0.05);
    const written = (sg: number) => Number(inPlato ? (259 - 259 / sg).toFixed(1) : sg.toFixed(3));
    return {
      Name: name,
      Style: recipe.style,
      'Size(L)': litres,
      OG: written(og),
      FG: written(fg),
      ABV: Number(((og - fg) * 131.25).toFixed(2)) * (draws.chance(0.003) ? 10 : 1),
      IBU: ibu * (draws.chance(0.005) ? 100 : 1),
      Color: srm,
      BoilSize: boilSize,
      BoilTime: boilTime,
      BoilGravity: draws.chance(0.04) ? null : written(1 + ((og - 1) * litres) / boilSize),
      Efficiency: draws.around(efficiency, 4, 0),
      SugarScale: inPlato ? 'Plato' : 'Specific Gravity',
      BrewMethod: method,
    };
  });
  return tableOf(RECIPES, rows);
}
