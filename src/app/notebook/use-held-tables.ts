import { useEffect } from 'react';
import { foldName } from '../../engine/table';
import { sourceNames } from '../../runtime/references';
import { useNotebook, useRuntime, useStoredTables } from '../shell/runtime-context';

/** Keeps other tabs from deleting the stored tables that the open notebook reads. */
export function useHeldTables(): void {
  const runtime = useRuntime();
  const { kinds, tables, storage } = runtime;
  const entries = useStoredTables(runtime) ?? [];
  const read = new Set(sourceNames(kinds, useNotebook(), tables.names).map(foldName));
  const ids = entries.flatMap(({ record }) => (read.has(foldName(record.name)) ? record.id : [])).join();
  useEffect(() => storage.tables.hold(ids ? ids.split(',') : []), [storage, ids]);
}
