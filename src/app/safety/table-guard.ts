import { heldLocks, holdLock, TAB_ID } from '../../storage/tabs';

const lockPrefix = (tableId: string): string => `lauter reads ${tableId} `;

/** Tells other tabs which stored tables this one reads. Returns the function that takes it back. */
export function holdTables(tableIds: string[]): () => void {
  const releases = tableIds.map((id) => holdLock(lockPrefix(id) + TAB_ID));
  return () => releases.forEach((release) => release());
}

export async function requireUnusedElsewhere({ id, name }: { id: string; name: string }): Promise<void> {
  const locks = await heldLocks();
  if (locks.some((lock) => lock.startsWith(lockPrefix(id)) && !lock.endsWith(TAB_ID)))
    throw new Error(`${name} is in use in another tab. Close the notebook there first.`);
}
