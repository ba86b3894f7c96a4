/** What brewers and winemakers call a high and a low value. Each pattern must match a column's whole name. */
const WORDS: [name: RegExp, high: string, low: string][] = [
  [/^(abv|alcohol( content)?)$/, 'strong', 'light'],
  [/^(ibus?|bitter(ness)?)$/, 'bitter', 'mild'],
  [/^(colou?r|srm|ebc)$/, 'dark', 'pale'],
  [/^(residual sugar|sweet(ness)?)$/, 'sweet', 'dry'],
  [/^body$/, 'full-bodied', 'thin'],
];

/** In standard deviations from the mean of all rows. */
const NOTABLE = 0.4;
const EXTREME = 2;
const MOST_TRAITS = 3;

/** A few words on what sets a cluster apart, the greatest difference first: "strong, bitter, dark". */
export function describeCluster(names: readonly string[], contrast: readonly number[]): string {
  const traits = [...names.keys()]
    .filter((index) => Math.abs(contrast[index]!) >= NOTABLE)
    .sort((a, b) => Math.abs(contrast[b]!) - Math.abs(contrast[a]!))
    .map((index) => traitOf(names[index]!, contrast[index]!));
  return [...new Set(traits)].slice(0, MOST_TRAITS).join(', ') || 'close to the average';
}

function traitOf(name: string, contrast: number): string {
  const plain = name
    .toLowerCase()
    .replace(/\(.*\)/, '')
    .replace(/[^a-z]+/g, ' ')
    .trim();
  const [, high, low] = WORDS.find(([pattern]) => pattern.test(plain)) ?? [
    name,
    `high ${name}`,
    `low ${name}`,
  ];
  return `${Math.abs(contrast) >= EXTREME ? 'very ' : ''}${contrast > 0 ? high : low}`;
}
