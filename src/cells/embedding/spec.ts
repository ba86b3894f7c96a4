import * as z from 'zod';
import { featureOptions } from '../../analysis/features/options';
import { mapOptions } from '../../analysis/map-options';
import { DEFAULT_SEED } from '../../stats/random';

export const ALGORITHM_NAMES = { tsne: 't-SNE', umap: 'UMAP' };
export const DEFAULT_NEIGHBOURS = { tsne: 30, umap: 15 };
export const NEIGHBOURS = { min: 2, max: 100 };
export const SAMPLE_SIZE = { min: 10, max: 10_000 };

export const schema = z.strictObject({
  ...featureOptions,
  ...mapOptions,
  algorithm: z.enum(['tsne', 'umap']).default('tsne'),
  sampleSize: z.int().min(SAMPLE_SIZE.min).max(SAMPLE_SIZE.max).default(2000),
  neighbours: z.int().min(NEIGHBOURS.min).max(NEIGHBOURS.max).optional(),
  seed: z.int().default(DEFAULT_SEED),
});

export type EmbeddingSpec = z.infer<typeof schema>;
