import type { Engine } from '../../engine/engine';
import type { Notebook } from '../../notebook/schema';
import type { Runner } from '../run/runner';

/** A notebook and what runs it: the user's own, or one that came in a link. */
export interface Session {
  notebook: Notebook;
  engine: Engine;
  runner: Runner;
}
