import type { InlineTable } from '../../engine/inline-table';
import { REVIEWS } from '../columns';
import { clamp, Draws, tableOf, type RowOf } from './draws';
import { brew } from './styles';

const BEERS = 260;
const COUNT = 2000;

// From poor to very good.
const WORDS = [
  ['stale', 'harsh', 'disappointing', 'dull', 'not good', 'unpleasant', 'weak'],
  ['plain', 'ordinary', 'modest', 'decent', 'mild', 'not bad', 'simple'],
  ['nice', 'clean', 'pleasant', 'good', 'solid', 'fresh', 'smooth'],
  ['excellent', 'wonderful', 'superb', 'lovely', 'delicious', 'beautiful', 'outstanding'],
];
const NOTES = {
  pale: ['bread', 'honey', 'lemon', 'pear', 'hay'],
  hoppy: ['pine', 'grapefruit', 'resin', 'mango'],
  dark: ['coffee', 'cocoa', 'toast', 'plum'],
};

/** Each beer has a merit that all its scores follow, taste most closely, and the wording follows the scores. */
export function makeReviews(): InlineTable {
  const draws = new Draws(4);
  const drawn = Array.from({ length: BEERS }, () => brew(draws));
  const beers = [...new Map(drawn.map((beer) => [beer.name, beer])).values()].map((beer) => ({
    ...beer,
    merit: draws.around(3.65 + beer.recipe.acclaim, 0.4, 2),
    hasLabel: !draws.chance(0.04),
  }));
  const halves = (mean: number, sd: number) => clamp(draws.around(2 * mean, 2 * sd, 0) / 2, 1, 5);
  const word = (score: number) => draws.oneOf(WORDS[clamp(draws.around(1.6 * score - 4.3, 0.5, 0), 0, 3)]!);

  const rows = Array.from({ length: COUNT }, (): RowOf<typeof REVIEWS> => {
    const { name, recipe, abv, ibu, srm, merit, hasLabel } = draws.favourite(beers);
    const liking = draws.around(merit, 0.3, 2);
    const [aroma, appearance, palate, taste] = [
      halves(liking, 0.35),
      halves(1.6 + 0.6 * liking, 0.4),
      halves(liking, 0.35),
      halves(liking, 0.25),
    ];
    const overall = halves(0.55 * taste + 0.25 * palate + 0.2 * aroma, 0.25);
    const note = () => draws.oneOf(NOTES[srm > 20 ? 'dark' : ibu > 35 ? 'hoppy' : 'pale']);
    return {
      beer_name: name,
      beer_style: recipe.style,
      beer_abv: hasLabel && !draws.chance(0.02) ? abv : null,
      review_aroma: aroma,
      review_appearance: appearance,
      review_palate: palate,
      review_taste: taste,
      review_overall: overall,
      review: `The aroma is ${word(aroma)}, with ${note()}. It tastes ${word(taste)}, mostly of ${note()}, and the body is ${word(palate)}. All told: ${word(overall)}.`,
      rating: Number(((aroma + appearance + palate + 2 * taste + overall) / 6).toFixed(2)),
    };
  });
  return tableOf(REVIEWS, rows);
}
