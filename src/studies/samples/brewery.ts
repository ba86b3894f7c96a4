import type { InlineTable } from '../../engine/inline-table';
import { BREWERY } from '../columns';
import { clamp, Draws, tableOf, type RowOf } from './draws';
import { brew } from './styles';

const BATCHES = 1500;
const [START, END] = [Date.UTC(2022, 0, 1), Date.UTC(2025, 0, 1)];
const PLACES = ['Harbour', 'Old Town', 'Station', 'University', 'Riverside'];
const PACKAGES = [
  { sku: 'Kegs', price: 3.1, loss: 1.2 },
  { sku: 'Cans', price: 4.4, loss: 2.1 },
  { sku: 'Bottles', price: 4.9, loss: 3.2 },
];

/**
 * A fermentation warmer than its style wants and a pH away from 4.4 each cost quality. Sales peak in summer and
 * grow, efficiency drops for one month, and a few rows have gaps or were entered twice.
 */
export function makeBrewery(): InlineTable {
  const draws = new Draws(2);
  const rows = Array.from({ length: BATCHES }, (_, index): RowOf<typeof BREWERY>[] => {
    const { recipe, og, abv, ibu, srm } = brew(draws);
    const date = new Date(START + ((index + draws.next()) / BATCHES) * (END - START));
    const { sku, price, loss } = draws.favourite(PACKAGES);
    const temperature = draws.around(recipe.celsius, 1.4, 1);
    const ph = draws.around(4.42 - srm / 400, 0.12, 2);
    const volume = 50 * draws.skewed(40, 0.35, 0);
    const demand =
      (1 + 0.15 * Math.sin(((date.getUTCMonth() - 3) * Math.PI) / 6)) * (0.85 + (0.3 * index) / BATCHES);
    const quality =
      8.4 + recipe.acclaim - 0.45 * Math.max(0, temperature - recipe.celsius) - 14 * (ph - 4.4) ** 2;
    const millWorn = date.toISOString().startsWith('2023-09');
    const row = {
      Batch_ID: 1001 + index,
      Brew_Date: date.toISOString().slice(0, 16).replace('T', ' ') + ':00',
      Beer_Style: recipe.style,
      SKU: sku,
      Location: draws.favourite(PLACES),
      Fermentation_Time: draws.skewed(recipe.days * (1 - 0.04 * (temperature - recipe.celsius)), 0.1, 0),
      Temperature: temperature,
      pH_Level: draws.chance(0.012) ? null : ph,
      Gravity: og,
      Alcohol_Content: abv,
      Bitterness: ibu,
      Color: Math.round(srm),
      Ingredient_Ratio: `1:${draws.around((og - 1) * 4.6, 0.01, 2).toFixed(2)}:${draws.skewed(0.08 + ibu / 400, 0.08, 2).toFixed(2)}`,
      Volume_Produced: volume,
      Total_Sales: draws.skewed(volume * price * demand, 0.12, 2),
      Quality_Score: clamp(draws.around(quality, 0.3, 1), 1, 10),
      Brewhouse_Efficiency: draws.around(82 - 90 * (og - 1.055) - (millWorn ? 4 : 0), 1.8, 1),
      Loss_During_Brewing: draws.skewed(3 + ibu / 30, 0.2, 1),
      Loss_During_Fermentation: draws.skewed(2.6, 0.25, 1),
      Loss_During_Bottling_Kegging: draws.skewed(loss, 0.25, 1),
    };
    return draws.chance(0.008) ? [row, row] : [row];
  });
  return tableOf(BREWERY, rows.flat());
}
