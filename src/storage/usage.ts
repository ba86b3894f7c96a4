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
