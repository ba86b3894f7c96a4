import type { Runtime } from '../../runtime/runtime';

/** For the start page, which paints without the engine, the cells or the charts. */
export const loadEditor = async (): Promise<Runtime> => (await import('./editor')).editorRuntime();
