import { uniqueName } from '../lib/names';
import type { Connection } from './database';
import { committed } from './errors';
import { releaseFile } from './files';
import { heldLocks, holdLock } from './locks';
import type { Parts } from './parts';
import type { StoredTable } from './records';
import type { Tabs } from './tabs';

const readLockOf = (tableId: string): string => `lauter reads ${tableId} `;

/** The records of the stored tables. They belong to the browser, and every notebook sees them all. */
export class StoredTables {
  constructor(
    private readonly db: Connection,
    private readonly parts: Parts,
    private readonly tabs: Tabs,
  ) {}

  /** The oldest first. */
  async list(): Promise<StoredTable[]> {
    return (await (await this.db()).getAll('tables')).sort((a, b) => a.storedAt - b.storedAt);
  }

  /** If another table has its name by now, it gets a number. */
  add(table: StoredTable): Promise<StoredTable> {
    return this.write((tables) => {
      const taken = tables.filter(({ id }) => id !== table.id).map(({ name }) => name);
      return { ...table, name: uniqueName(table.name, taken) };
    });
  }

  /**
   * Changes a record as it is now, or not at all if `change` throws. Parts that it drops stay on disk, since
   * queries may still be reading them: sweep them once the engine has the new ones.
   */
  update(id: string, change: (table: StoredTable) => StoredTable): Promise<StoredTable> {
    return this.write((tables) => {
      const table = tables.find((other) => other.id === id);
      if (!table) throw new Error('The table has been deleted.');
      return change(table);
    });
  }

  async delete(table: StoredTable): Promise<void> {
    await (await this.db()).delete('tables', table.id);
    await this.parts.delete(...table.parts);
  }

  /** Tells other tabs which tables this one reads. Returns the function that takes it back. */
  hold(tableIds: string[]): () => void {
    const releases = tableIds.map((id) => holdLock(readLockOf(id) + this.tabs.id));
    return () => releases.forEach((release) => release());
  }

  async requireUnusedElsewhere({ id, name }: Pick<StoredTable, 'id' | 'name'>): Promise<void> {
    const locks = await heldLocks();
    if (locks.some((lock) => lock.startsWith(readLockOf(id)) && !lock.endsWith(this.tabs.id)))
      throw new Error(`${name} is in use in another tab. Close the notebook there first.`);
  }

  /** Reads all the records and writes one, in one transaction, so that no other tab can come between. */
  private async write(make: (tables: StoredTable[]) => StoredTable): Promise<StoredTable> {
    const transaction = (await this.db()).transaction('tables', 'readwrite', { durability: 'strict' });
    const put = async () => {
      const table = make(await transaction.store.getAll());
      await transaction.store.put(table);
      return table;
    };
    const table = await committed(transaction, put());
    for (const { file } of table.parts) releaseFile(file);
    return table;
  }
}
