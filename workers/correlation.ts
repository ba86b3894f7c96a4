import { expose } from 'comlink';
import { correlationWorker } from '../src/compute/correlation-worker';

expose(correlationWorker);
