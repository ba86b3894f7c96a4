import { expose } from 'comlink';
import { neighboursKept } from '../src/ml/projection/faithfulness';
import type { Layout, MapOptions } from '../src/ml/projection/layout';
import { tsne } from '../src/ml/projection/tsne';
import { umap } from '../src/ml/projection/umap';

const ALGORITHMS = { tsne, umap };

const api = {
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

export type EmbeddingWorker = typeof api;

expose(api);
