import { useStore } from 'zustand';
import { Runner } from '../run/runner';
import { isBusy, type RunState } from '../run/state';
import { noteActivity } from '../safety/hang-guard';
import { engine } from './engine';
import { currentNotebook, useNotebookStore } from './notebook-store';
import { useTableStore } from './table-store';

/** Follows the open notebook and the stored tables. */
export const runner = new Runner(engine);

export const useRunState = <T>(select: (state: RunState) => T): T => useStore(runner.state, select);

let followedId: string | undefined;

function follow(): void {
  const { id, opensPaused } = useNotebookStore.getState();
  if (id !== followedId) runner.pause(opensPaused ? currentNotebook().cells : []);
  followedId = id;
  const { entries } = useTableStore.getState();
  if (entries)
    runner.update(
      currentNotebook().cells,
      entries.flatMap(({ table }) => table ?? []),
    );
}

runner.state.subscribe(({ runs }) => noteActivity(followedId, [...runs.values()].some(isBusy)));
useNotebookStore.subscribe(follow);
useTableStore.subscribe(follow);
follow();
