import type { Runtime } from '../../runtime/runtime';
import { attempt } from './messages';

export const undo = (runtime: Runtime): void => attempt('That could not be undone', runtime.undo());
export const redo = (runtime: Runtime): void => attempt('That could not be redone', runtime.redo());
