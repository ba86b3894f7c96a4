/** Names for the stretches of a measure, each with the value at which it starts. */
export type Scale = [start: number, name: string | null][];

export const COLOUR_NAMES: Scale = [
  [0, 'Pale Straw'],
  [3, 'Straw'],
  [4, 'Pale Gold'],
  [6, 'Deep Gold'],
  [9, 'Pale Amber'],
  [12, 'Medium Amber'],
  [15, 'Deep Amber'],
  [18, 'Amber Brown'],
  [20, 'Brown'],
  [24, 'Ruby Brown'],
  [30, 'Deep Brown'],
  [40, 'Black'],
];

/** By °Plato. */
export const STRENGTH_CLASSES: Scale = [
  [3, 'Non-alcoholic'],
  [8, 'Light'],
  [10.5, 'Normal'],
  [12.5, 'Special'],
  [14.5, 'Double malt'],
  [100, null],
];

export const nameOn = (scale: Scale, value: number): string | undefined =>
  scale.findLast(([start]) => value >= start)?.[1] ?? undefined;

export function scaleSql(scale: Scale, value: string): string {
  const cases = scale
    .toReversed()
    .map(([start, name]) => `when ${value} >= ${start} then ${name ? `'${name}'` : 'null'}`);
  return `case when not isfinite(${value}) then null ${cases.join(' ')} end`;
}

/** How strongly a glass of beer absorbs red, green and blue, for each degree SRM. Chosen by eye. */
const ABSORPTION = [0.03, 0.07, 0.33];

/** A CSS colour that suggests a beer of this SRM, by Beer and Lambert's law. */
export function swatchOf(srm: number): string {
  const channels = ABSORPTION.map((rate) => Math.round(8 + 247 * Math.exp(-rate * Math.max(0, srm))));
  return `rgb(${channels.join(' ')})`;
}
