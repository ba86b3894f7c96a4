import { expose } from 'comlink';
import { profileWorker } from '../src/compute/profile-worker';

expose(profileWorker);
