import { expose } from 'comlink';
import { compiler } from '../src/engine/worker/compiler';

expose(compiler);
