import { create } from 'zustand';
import { mountParts } from '../../engine/mount';
import type { Table } from '../../engine/table';
import { inBackground, messageOf } from '../../lib/abort';
import { hashOf } from '../../lib/hash';
import { readPart } from '../../storage/parts';
import { deleteTable, listTables, sweepParts, type StoredTable } from '../../storage/tables';
import { announce, onNews } from '../../storage/tabs';
import { requireUnusedElsewhere } from '../safety/table-guard';
import { engine } from './engine';

/** A stored table as the engine has it, or why it has not. */
export interface TableEntry {
  record: StoredTable;
  table?: Table;
  problem?: string;
  unmount?: () => Promise<void>;
}

/** The tables belong to the browser, and every notebook sees them all. Unset until they are first mounted. */
export const useTableStore = create<{ entries?: TableEntry[] }>(() => ({}));

export const storedNames = (): string[] =>
  useTableStore.getState().entries?.map(({ record }) => record.name) ?? [];

let lastRefresh: Promise<unknown> = Promise.resolve();

/** Makes the engine's tables match the stored records. Call it after any change to them. */
export function refreshTables(): Promise<void> {
  const turn = lastRefresh.then(refresh);
  lastRefresh = turn.catch(() => undefined);
  return turn;
}

/** A table that has just been recorded, once the engine has it. */
export async function mountedTable({ id, name }: StoredTable): Promise<Table> {
  await refreshTables();
  const { table, problem } = useTableStore.getState().entries?.find(({ record }) => record.id === id) ?? {};
  if (!table) throw new Error(`The table ${name} cannot be opened. ${problem ?? ''}`);
  return table;
}

export async function removeTable(record: StoredTable): Promise<void> {
  await requireUnusedElsewhere(record);
  await deleteTable(record);
  await refreshTables();
}

async function refresh(): Promise<void> {
  if (!useTableStore.getState().entries) inBackground(sweepParts());
  const before = useTableStore.getState().entries ?? [];
  const entries: TableEntry[] = [];
  for (const record of await listTables()) {
    entries.push(
      before.find((entry) => entry.table && hashOf(entry.record) === hashOf(record)) ?? (await mount(record)),
    );
  }
  useTableStore.setState({ entries });
  for (const entry of before) if (!entries.includes(entry)) inBackground(entry.unmount?.());
}

async function mount(record: StoredTable): Promise<TableEntry> {
  try {
    const { unmount, ...relation } = await mountParts(engine, await Promise.all(record.parts.map(readPart)));
    return { record, unmount, table: { ...relation, name: record.name, fingerprint: hashOf(record.parts) } };
  } catch (error) {
    return { record, problem: messageOf(error) };
  }
}

// A tab that finds the records changed tells the others, which then find nothing new to tell.
const recordsOf = ({ entries }: { entries?: TableEntry[] }) =>
  hashOf(entries?.map(({ record }) => record) ?? []);
useTableStore.subscribe((now, before) => recordsOf(now) === recordsOf(before) || announce('tables', null));
onNews('tables', () => useTableStore.getState().entries && inBackground(refreshTables()));
