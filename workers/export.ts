import { expose } from 'comlink';
import { createWriter } from '../src/export/writer';

expose(createWriter());
