import type { Connection } from './database';
import { packArrays, unpackArrays } from './large-arrays';

const MOST_FITS = 300;
const MOST_BYTES = 600e6;

/**
 * What cells have computed, so that a reload or a change of view does not compute it again.
 * It is no stored format: each build has keys of its own, and anything here may be dropped.
 */
export class FitCache {
  constructor(private readonly db: Connection) {}

  async get(key: string): Promise<unknown> {
    const db = await this.db();
    const usage = await db.get('fitUsage', key);
    if (!usage) return undefined;
    await db.put('fitUsage', { ...usage, usedAt: Date.now() });
    return unpackArrays(await db.get('fits', key));
  }

  async put(key: string, fit: unknown): Promise<void> {
    const packed = await packArrays(fit);
    const transaction = (await this.db()).transaction(['fits', 'fitUsage'], 'readwrite');
    const [fits, usage] = [transaction.objectStore('fits'), transaction.objectStore('fitUsage')];
    const write = async () => {
      await Promise.all([fits.put(packed, key), usage.put({ key, bytes: bytesIn(fit), usedAt: Date.now() })]);
      let bytes = 0;
      const evicted = (await usage.getAll())
        .sort((a, b) => b.usedAt - a.usedAt)
        .filter((entry, index) => ((bytes += entry.bytes) > MOST_BYTES && index > 0) || index >= MOST_FITS);
      await Promise.all(evicted.flatMap((entry) => [fits.delete(entry.key), usage.delete(entry.key)]));
    };
    await Promise.all([write(), transaction.done]);
  }

  async bytes(): Promise<number> {
    return (await (await this.db()).getAll('fitUsage')).reduce((sum, { bytes }) => sum + bytes, 0);
  }

  async clear(): Promise<void> {
    const db = await this.db();
    await db.clear('fitUsage');
    await db.clear('fits');
  }
}

export function bytesIn(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 8;
  return Object.values(value).reduce((sum: number, member) => sum + bytesIn(member), 0);
}
