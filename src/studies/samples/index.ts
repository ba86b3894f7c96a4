import type { InlineTable } from '../../engine/inline-table';

/** A table that Lauter makes itself, so a link needs only its id. */
export interface Sample {
  /** Released: it must give the same rows for ever. Other rows need another id. */
  id: string;
  /** The name of its table. */
  name: string;
  title: string;
  make: () => Promise<InlineTable>;
}

export const SAMPLES: readonly Sample[] = [
  {
    id: 'batches-1',
    name: 'sample_batches',
    title: 'Brewhouse batches (synthetic)',
    make: async () => (await import('./batches')).makeBatches(),
  },
  {
    id: 'brewery-1',
    name: 'sample_brewery',
    title: 'Brewery operations (synthetic)',
    make: async () => (await import('./brewery')).makeBrewery(),
  },
  {
    id: 'recipes-1',
    name: 'sample_recipes',
    title: 'Beer recipes (synthetic)',
    make: async () => (await import('./recipes')).makeRecipes(),
  },
  {
    id: 'reviews-1',
    name: 'sample_reviews',
    title: 'Beer reviews (synthetic)',
    make: async () => (await import('./reviews')).makeReviews(),
  },
  {
    id: 'wine-1',
    name: 'sample_wine',
    title: 'Wine measurements (synthetic)',
    make: async () => (await import('./wine')).makeWine(),
  },
];

export function sampleOf(id: string): Sample {
  const sample = SAMPLES.find((candidate) => candidate.id === id);
  if (!sample) throw new Error(`The sample "${id}" comes from a newer Lauter. Update Lauter to open it.`);
  return sample;
}
