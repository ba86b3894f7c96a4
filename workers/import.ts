import { expose } from 'comlink';
import { createReader } from '../src/import/reader';

expose(createReader());
