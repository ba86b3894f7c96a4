import { expose } from 'comlink';
import { principalComponents } from '../src/ml/projection/pca';
import { comomentsOf } from '../src/stats/covariance';

const api = { comomentsOf, principalComponents };

export type ProjectionWorker = typeof api;

expose(api);
