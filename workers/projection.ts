import { expose } from 'comlink';
import { projectionWorker } from '../src/compute/projection-worker';

expose(projectionWorker);
