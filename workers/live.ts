import { expose } from 'comlink';
import { readPiece } from '../src/live/read-piece';

expose({ readPiece });
