import { expose } from 'comlink';
import { sentimentWorker } from '../src/compute/sentiment-worker';

expose(sentimentWorker);
