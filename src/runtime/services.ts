import type { WorkerPool } from '../compute/pool';
import type { Engine } from '../engine/engine';
import type { Notebook } from '../notebook/schema';
import type { Storage } from '../storage/storage';
import type { KindRegistry } from './registry';

/** What concerns the whole notebook and no one cell. */
interface Message {
  tone: 'info' | 'warning' | 'error';
  text: string;
  /** Work that could not be saved, for the user to take away. */
  unsaved?: Notebook;
}

/** What the parts of a runtime are built on. */
export interface Services {
  engine: Engine;
  storage: Storage;
  pool: WorkerPool;
  kinds: KindRegistry;
  report: (message: Message) => void;
}
