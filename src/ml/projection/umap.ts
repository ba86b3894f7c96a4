import { UMAP } from 'umap-js';
import { Random } from '../../stats/random';
import type { Layout, MapOptions } from './layout';
import { nearestNeighbours } from './neighbours';

/** UMAP (McInnes, Healy and Melville, 2018), on exact neighbours. */
export function umap(columns: readonly Float64Array[], { neighbours, seed, onProgress }: MapOptions): Layout {
  const random = new Random(seed);
  const model = new UMAP({ nNeighbors: neighbours, random: () => random.next() });
  const { indices, distances } = nearestNeighbours(columns, neighbours - 1);
  // UMAP counts a row as its own first neighbour.
  model.setPrecomputedKNN(
    indices.map((others, row) => [row, ...others]),
    distances.map((others) => [0, ...others]),
  );
  const epochs = model.initializeFit(indices.map((_, row) => columns.map((column) => column[row]!)));
  for (let epoch = 0; epoch < epochs; epoch++) {
    model.step();
    if (epoch % 10 === 0) onProgress(epoch / epochs);
  }
  const places = model.getEmbedding();
  return { x: Float64Array.from(places, ([x]) => x!), y: Float64Array.from(places, ([, y]) => y!) };
}
