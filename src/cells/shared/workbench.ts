import { createContext, use, useEffect, useState } from 'react';
import type { Engine } from '../../engine/engine';
import { BROWSING_GRACE_MS, Queries } from '../../engine/queries';
import type { Table } from '../../engine/table';
import { messageOf } from '../../lib/abort';
import type { Cell } from '../../notebook/schema';
import type { Suggestion } from '../contract';

/** What a view may ask of the app around it. */
export interface Workbench {
  engine: Engine;
  /** Every table that can be read now. */
  tables: Table[];
  cells: readonly Cell[];
  /** Adds a cell below the one named `after`. Options that are left out are picked as for any new cell. */
  addCell: (cell: Suggestion['cell'], after?: string) => void;
}

export const WorkbenchContext = createContext<Workbench | undefined>(undefined);

export function useWorkbench(): Workbench {
  const workbench = use(WorkbenchContext);
  if (!workbench) throw new Error('A cell view needs a WorkbenchContext around it.');
  return workbench;
}

export interface Answer<T> {
  /** The latest answer, which is of an earlier question while `isLoading`. */
  data?: T;
  error?: string;
  isLoading: boolean;
}

/** Queries for a control or a chart, and again when `ask` changes: wrap it in `useCallback`. */
export function useQuery<T>(ask: (db: Queries) => Promise<T> | undefined): Answer<T> {
  const { engine } = useWorkbench();
  const [answer, setAnswer] = useState<{ to?: typeof ask; data?: T; error?: string }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const load = async () => ask(new Queries(engine, { signal, graceMs: BROWSING_GRACE_MS }));
    load().then(
      (data) => signal.aborted || setAnswer({ to: ask, data }),
      (error: unknown) => signal.aborted || setAnswer({ to: ask, error: messageOf(error) }),
    );
    return () => controller.abort();
  }, [engine, ask]);
  const isLoading = answer.to !== ask;
  return { data: answer.data, error: isLoading ? undefined : answer.error, isLoading };
}
