import type { Model } from '../ml/model';
import { storage } from './database';

// Models that the user kept or imported. Every notebook can use them, by their `id`.

export interface NamedModel {
  name: string;
  model: Model;
}

export interface ModelEntry {
  id: string;
  name: string;
  savedAt: number;
}

/** Newest first, and without the models themselves, which can be large. */
export async function listModels(): Promise<ModelEntry[]> {
  return (await (await storage()).getAll('modelEntries')).sort((a, b) => b.savedAt - a.savedAt);
}

export async function getModel(id: string): Promise<NamedModel | undefined> {
  const db = await storage();
  const [entry, model] = await Promise.all([db.get('modelEntries', id), db.get('models', id)]);
  return entry && model && { name: entry.name, model };
}

const changes = new EventTarget();

/** Returns the function that stops listening. */
export function onModelsChanged(listener: () => void): () => void {
  changes.addEventListener('change', listener);
  return () => changes.removeEventListener('change', listener);
}

const openBoth = async () => (await storage()).transaction(['modelEntries', 'models'], 'readwrite');

export async function putModel({ name, model }: NamedModel): Promise<void> {
  const entry = { id: model.id, name, savedAt: Date.now() };
  const both = await openBoth();
  await Promise.all([
    both.objectStore('modelEntries').put(entry),
    both.objectStore('models').put(model, entry.id),
    both.done,
  ]);
  changes.dispatchEvent(new Event('change'));
}

export async function deleteModel(id: string): Promise<void> {
  const both = await openBoth();
  await Promise.all([
    both.objectStore('modelEntries').delete(id),
    both.objectStore('models').delete(id),
    both.done,
  ]);
  changes.dispatchEvent(new Event('change'));
}
