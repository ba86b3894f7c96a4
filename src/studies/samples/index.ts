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
];

export function sampleOf(id: string): Sample {
  const sample = SAMPLES.find((candidate) => candidate.id === id);
  if (!sample) throw new Error(`The sample "${id}" comes from a newer Lauter. Update Lauter to open it.`);
  return sample;
}
