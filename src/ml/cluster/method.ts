/** The most rows that each step reads. Inertia, labels and the squared silhouette always cover every row. */
export const SAMPLE_ROWS = {
  fit: 65_536,
  ward: 5000,
  silhouette: 5000,
  stability: 2500,
  verdict: 1000,
} as const;

/** The kernel keeps a label in one byte. */
export const MOST_CLUSTERS = 200;

export const ALGORITHMS = ['kmeans', 'bisecting', 'ward'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export interface Method {
  algorithm: Algorithm;
  restarts: number;
  seed: number;
}
