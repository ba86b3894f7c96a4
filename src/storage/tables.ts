import { storage } from './database';
import { deletePart, type Part } from './parts';

/** A table is recorded only once all its parts are whole, and the parts never change. */
export interface StoredTable {
  id: string;
  name: string;
  parts: Part[];
  /** The file it came from, or the id of the built-in sample that it is. */
  source: { fileName: string; bytes: number; sample?: string };
  storedAt: number;
}

/** The oldest first. */
export async function listTables(): Promise<StoredTable[]> {
  return (await (await storage()).getAll('tables')).sort((a, b) => a.storedAt - b.storedAt);
}

export async function recordTable(table: StoredTable): Promise<void> {
  await (await storage()).put('tables', table);
}

export async function deleteTable(table: StoredTable): Promise<void> {
  await (await storage()).delete('tables', table.id);
  await Promise.all(table.parts.map(deletePart));
}
