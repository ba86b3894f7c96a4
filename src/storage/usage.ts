import { storage } from './database';

export interface Usage {
  /** Unset where the browser does not say. */
  used?: number;
  quota?: number;
  /** The browser has promised not to clear Lauter's storage to make room. */
  isPersistent: boolean;
}

/** A page served over plain HTTP has none. */
const manager = (): StorageManager | undefined => navigator.storage;

export const askToPersist = async (): Promise<boolean> => (await manager()?.persist()) ?? false;

export async function measureUsage(): Promise<Usage> {
  const { usage: used, quota } = (await manager()?.estimate()) ?? {};
  return {
    used,
    quota,
    isPersistent: (await manager()?.persisted()) ?? false,
  };
}

export async function fitBytes(): Promise<number> {
  return (await (await storage()).getAll('fitUsage')).reduce((sum, { bytes }) => sum + bytes, 0);
}

export async function clearFits(): Promise<void> {
  const db = await storage();
  await db.clear('fitUsage');
  await db.clear('fits');
}
