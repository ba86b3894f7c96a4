import { textsOf, type TextBatch } from '../lib/text-batch';
import { sentimentOf } from '../ml/text/sentiment';

export const sentimentWorker = {
  score(batch: TextBatch) {
    const found = textsOf(batch).map(sentimentOf);
    return {
      scores: Float64Array.from(found, ({ score }) => score),
      words: Uint32Array.from(found, ({ words }) => words),
    };
  },
};

export type SentimentWorker = typeof sentimentWorker;
