import { expose } from 'comlink';
import { Helper } from '../src/ml/helper';

expose(new Helper());
