import { expose } from 'comlink';
import { ClusterWorker } from '../src/ml/cluster/worker';

expose(new ClusterWorker());
