import { expose } from 'comlink';
import { controlWorker } from '../src/compute/control-worker';

expose(controlWorker);
