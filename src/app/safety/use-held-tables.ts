import { useEffect } from 'react';
import { foldName } from '../../engine/table';
import { sourceNames } from '../sources/source-names';
import { useNotebook } from '../state/notebook-store';
import { useTableStore } from '../state/table-store';
import { holdTables } from './table-guard';

/** Keeps other tabs from deleting the stored tables that the open notebook reads. */
export function useHeldTables(): void {
  const entries = useTableStore((state) => state.entries) ?? [];
  const read = sourceNames(
    useNotebook(),
    entries.map(({ record }) => record.name),
  ).map(foldName);
  const ids = entries.flatMap(({ record }) => (read.includes(foldName(record.name)) ? record.id : [])).join();
  useEffect(() => holdTables(ids ? ids.split(',') : []), [ids]);
}
