import { useStore } from 'zustand';
import { Runner } from '../run/runner';
import type { RunState } from '../run/state';
import { engine } from './engine';
import { currentNotebook, useNotebookStore } from './notebook-store';
import { useTableStore } from './table-store';

/** Follows the open notebook and the stored tables. */
export const runner = new Runner(engine);

export const useRunState = <T>(select: (state: RunState) => T): T => useStore(runner.state, select);

function follow(): void {
  const { entries } = useTableStore.getState();
  if (entries)
    runner.update(
      currentNotebook().cells,
      entries.flatMap(({ table }) => table ?? []),
    );
}

useNotebookStore.subscribe(follow);
useTableStore.subscribe(follow);
follow();
