/** Where each row lies on a map. */
export interface Layout {
  x: Float64Array;
  y: Float64Array;
}

export interface MapOptions {
  /** How many rows count as near: t-SNE's perplexity, UMAP's neighbours. Fewer than there are rows. */
  neighbours: number;
  seed: number;
  onProgress: (share: number) => void;
}
