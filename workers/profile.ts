import { expose } from 'comlink';
import { spreadOf } from '../src/stats/spread';

const api = { spreadOf };

export type ProfileWorker = typeof api;

expose(api);
