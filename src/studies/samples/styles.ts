import type { Draws } from './draws';

/** Typical figures, the most brewed first. */
const STYLES = [
  {
    style: 'American IPA',
    og: 1.063,
    attenuation: 0.79,
    ibu: 60,
    srm: 8,
    celsius: 19,
    days: 12,
    acclaim: 0.2,
  },
  {
    style: 'American Pale Ale',
    og: 1.053,
    attenuation: 0.78,
    ibu: 39,
    srm: 7,
    celsius: 19,
    days: 11,
    acclaim: 0.05,
  },
  {
    style: 'German Pilsner',
    og: 1.047,
    attenuation: 0.8,
    ibu: 32,
    srm: 3.3,
    celsius: 11,
    days: 21,
    acclaim: -0.15,
  },
  {
    style: 'Oatmeal Stout',
    og: 1.057,
    attenuation: 0.72,
    ibu: 32,
    srm: 34,
    celsius: 18,
    days: 13,
    acclaim: 0.1,
  },
  {
    style: 'Weissbier',
    og: 1.049,
    attenuation: 0.76,
    ibu: 13,
    srm: 4.2,
    celsius: 19,
    days: 9,
    acclaim: -0.05,
  },
  { style: 'Saison', og: 1.058, attenuation: 0.88, ibu: 27, srm: 6, celsius: 24, days: 16, acclaim: 0.1 },
  {
    style: 'Brown Porter',
    og: 1.049,
    attenuation: 0.73,
    ibu: 25,
    srm: 24,
    celsius: 18,
    days: 12,
    acclaim: -0.1,
  },
  { style: 'Kölsch', og: 1.046, attenuation: 0.79, ibu: 23, srm: 3.8, celsius: 15, days: 15, acclaim: -0.2 },
  {
    style: 'Belgian Tripel',
    og: 1.08,
    attenuation: 0.85,
    ibu: 30,
    srm: 5.5,
    celsius: 21,
    days: 19,
    acclaim: 0.2,
  },
  {
    style: 'Imperial Stout',
    og: 1.096,
    attenuation: 0.75,
    ibu: 68,
    srm: 46,
    celsius: 18,
    days: 24,
    acclaim: 0.35,
  },
];

const MOODS = [
  'Copper',
  'Sleepy',
  'Northern',
  'Crooked',
  'Velvet',
  'Early',
  'Wandering',
  'Salty',
  'Quiet',
  'Lucky',
  'Old',
  'Midnight',
];
const THINGS = [
  'Heron',
  'Kettle',
  'Orchard',
  'Lantern',
  'Ferry',
  'Badger',
  'Mill',
  'Harvest',
  'Anchor',
  'Meadow',
  'Comet',
  'Cellar',
];

/** One beer near its style's figures. */
export function brew(draws: Draws) {
  const recipe = draws.favourite(STYLES);
  const og = draws.around(recipe.og, (recipe.og - 1) * 0.07, 3);
  const fg = draws.around(og - (og - 1) * recipe.attenuation, 0.0015, 3);
  return {
    recipe,
    name: `${draws.oneOf(MOODS)} ${draws.oneOf(THINGS)} ${recipe.style.split(' ').at(-1)}`,
    og,
    fg,
    abv: Number(((og - fg) * 131.25).toFixed(1)),
    ibu: draws.skewed(recipe.ibu, 0.17, 0),
    srm: draws.skewed(recipe.srm, 0.16, 1),
  };
}
