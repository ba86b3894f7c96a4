import { expose } from 'comlink';
import { textsOf, type TextBatch } from '../src/ml/text/batch';
import { sentimentOf } from '../src/ml/text/sentiment';

const api = {
  score(batch: TextBatch) {
    const found = textsOf(batch).map(sentimentOf);
    return {
      scores: Float64Array.from(found, ({ score }) => score),
      words: Uint32Array.from(found, ({ words }) => words),
    };
  },
};

export type SentimentWorker = typeof api;

expose(api);
