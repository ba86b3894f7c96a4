import { Engine } from '../../engine/engine';

/** The page's one query engine. It starts with its first task. */
export const engine = new Engine();
