import { neighboursKept } from '../ml/projection/faithfulness';
import type { Layout, MapOptions } from '../ml/projection/layout';
import { tsne } from '../ml/projection/tsne';
import { umap } from '../ml/projection/umap';

const ALGORITHMS = { tsne, umap };

export const embeddingWorker = {
  embed(
    algorithm: keyof typeof ALGORITHMS,
    columns: Float64Array[],
    options: Omit<MapOptions, 'onProgress'> & { checked: number },
    onProgress: MapOptions['onProgress'],
  ): Layout & { kept: number } {
    const layout = ALGORITHMS[algorithm](columns, { ...options, onProgress });
    return { ...layout, kept: neighboursKept(columns, layout, options.checked) };
  },
};

export type EmbeddingWorker = typeof embeddingWorker;
