import type { Model } from '../ml/model';
import type { Connection } from './database';
import type { ModelEntry } from './records';

export interface NamedModel {
  name: string;
  model: Model;
}

/** Models that the user kept or imported. Every notebook can use them, by their `id`. */
export class KeptModels {
  private readonly changes = new EventTarget();

  constructor(private readonly db: Connection) {}

  /** Newest first, and without the models themselves, which can be large. */
  async list(): Promise<ModelEntry[]> {
    return (await (await this.db()).getAll('modelEntries')).sort((a, b) => b.savedAt - a.savedAt);
  }

  async get(id: string): Promise<NamedModel | undefined> {
    const db = await this.db();
    const [entry, model] = await Promise.all([db.get('modelEntries', id), db.get('models', id)]);
    return entry && model && { name: entry.name, model };
  }

  async put({ name, model }: NamedModel): Promise<void> {
    const { entries, models, done } = await this.begin();
    await Promise.all([
      entries.put({ id: model.id, name, savedAt: Date.now() }),
      models.put(model, model.id),
      done,
    ]);
    this.changes.dispatchEvent(new Event('change'));
  }

  async delete(id: string): Promise<void> {
    const { entries, models, done } = await this.begin();
    await Promise.all([entries.delete(id), models.delete(id), done]);
    this.changes.dispatchEvent(new Event('change'));
  }

  /** Returns the function that stops listening. */
  onChange(listener: () => void): () => void {
    this.changes.addEventListener('change', listener);
    return () => this.changes.removeEventListener('change', listener);
  }

  private async begin() {
    const both = (await this.db()).transaction(['modelEntries', 'models'], 'readwrite');
    return { entries: both.objectStore('modelEntries'), models: both.objectStore('models'), done: both.done };
  }
}
