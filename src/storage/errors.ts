import { messageOf } from '../lib/abort';

export class StorageFullError extends Error {}

/** Says in plain words that the disk is full, however the browser or DuckDB put it. */
export function storageError(cause: unknown): unknown {
  const isFull = /quota|no space|could not write|could not truncate/i.test(
    `${String(cause)} ${messageOf(cause)}`,
  );
  const remedy = 'Delete a table or free some disk space, and try again. Your other tables are unharmed.';
  return isFull ? new StorageFullError(`The browser’s storage is full. ${remedy}`, { cause }) : cause;
}

/** What `work` gives, once its transaction is committed. */
export async function committed<T>(transaction: { done: Promise<void> }, work: Promise<T>): Promise<T> {
  const [value] = await Promise.all([work, transaction.done]).catch((error: unknown) => {
    throw storageError(error);
  });
  return value;
}
