import type { Connection } from './database';
import type { SavedNotebook } from './records';
import type { Tabs } from './tabs';

export class SavedNotebooks {
  constructor(
    private readonly db: Connection,
    private readonly tabs: Tabs,
  ) {}

  /** The most recently saved first. */
  async list(): Promise<SavedNotebook[]> {
    return (await (await this.db()).getAll('notebooks')).sort((a, b) => b.savedAt - a.savedAt);
  }

  async get(id: string): Promise<SavedNotebook | undefined> {
    return (await this.db()).get('notebooks', id);
  }

  async put(id: string, notebook: object): Promise<void> {
    const transaction = (await this.db()).transaction('notebooks', 'readwrite');
    const written = transaction.store.put({ id, notebook, savedAt: Date.now() });
    // Without this, the write would be lost if the page closed before its next turn.
    transaction.commit();
    await Promise.all([written, transaction.done]);
  }

  /** Reads and writes in one transaction, so that no other tab's save comes between. `change` may decline to write. */
  async update(id: string, change: (stored: unknown) => object | undefined): Promise<void> {
    const transaction = (await this.db()).transaction('notebooks', 'readwrite');
    const write = async () => {
      const notebook = change((await transaction.store.get(id))?.notebook);
      return notebook && transaction.store.put({ id, notebook, savedAt: Date.now() });
    };
    const [written] = await Promise.all([write(), transaction.done]);
    if (written) this.tabs.announce('notebook', id);
  }

  async delete(id: string): Promise<void> {
    await (await this.db()).delete('notebooks', id);
    this.tabs.announce('notebook', id);
  }
}
