import { expose } from 'comlink';
import { ClusterWorker } from '../src/compute/cluster/worker';

expose(new ClusterWorker());
