import { expose } from 'comlink';
import { readPiece } from '../src/live/read-piece';

const api = { readPiece };

export type LiveReader = typeof api;

expose(api);
