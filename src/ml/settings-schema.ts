import * as z from 'zod';

/** Everything that can be set before a fit. Each algorithm reads its own few. */
export const settingsSchema = z.object({
  penalty: z.enum(['none', 'ridge', 'lasso']),
  strength: z.number().min(0).max(1e9),
  trees: z.int().min(1).max(5000),
  depth: z.int().min(1).max(64),
  bins: z.int().min(2).max(255),
  minLeaf: z.int().min(1).max(1e9),
  criterion: z.enum(['gini', 'entropy']),
  /** 0 stands for the square root of the number of columns. */
  featureShare: z.number().min(0).max(1),
  learningRate: z.number().positive(),
  distribution: z.enum(['gaussian', 'multinomial']),
  smoothing: z.number().min(1e-9).max(1e9),
  layers: z.array(z.int().min(1).max(2048)).max(10),
  dropout: z.number().min(0).max(0.9),
  epochs: z.int().min(1).max(10_000),
  earlyStopping: z.boolean(),
  wordWeights: z.enum(['tfidf', 'counts']),
});
