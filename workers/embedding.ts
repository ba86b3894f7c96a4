import { expose } from 'comlink';
import { embeddingWorker } from '../src/compute/embedding-worker';

expose(embeddingWorker);
