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

  async put(id: string, notebook: object, origin?: string): Promise<void> {
    const transaction = (await this.db()).transaction('notebooks', 'readwrite');
    const written = transaction.store.put({ id, notebook, savedAt: Date.now(), origin });
    // Without this, the write would be lost if the page closed before its next turn.
    transaction.commit();
    await Promise.all([written, transaction.done]);
  }

  /** Reads and writes in one transaction, so that no other tab's save comes between. `change` may decline to write. */
  update(id: string, change: (stored: unknown) => object | undefined): Promise<void> {
    return this.write(id, (saved) => {
      const notebook = change(saved?.notebook);
      return notebook && { id, notebook, savedAt: Date.now() };
    });
  }

  /** As `update`, for a change that is no work on the notebook, and so does not make it the latest. */
  rewrite(id: string, change: (stored: unknown) => object): Promise<void> {
    return this.write(id, (saved) => saved && { ...saved, notebook: change(saved.notebook) });
  }

  async delete(id: string): Promise<void> {
    const db = await this.db();
    await db.delete('notebooks', id);
    await db.delete('histories', id);
    this.tabs.announce('notebook', id);
  }

  private async write(
    id: string,
    make: (saved: SavedNotebook | undefined) => SavedNotebook | undefined,
  ): Promise<void> {
    const transaction = (await this.db()).transaction('notebooks', 'readwrite');
    const put = async () => {
      const saved = make(await transaction.store.get(id));
      return saved && transaction.store.put(saved);
    };
    const [written] = await Promise.all([put(), transaction.done]);
    if (written) this.tabs.announce('notebook', id);
  }
}
