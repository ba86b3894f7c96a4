import { countOf } from '../../lib/format';
import { StorageFullError } from '../../storage/errors';
import { confirm } from './ask';
import type { FileJob } from './job';

/** Does `work`. If storage is too full for it, the user may give up the tables' earlier versions and try again. */
export async function makingRoom(job: FileJob, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    const { tables } = job.runtime.storage;
    const earlier = error instanceof StorageFullError && job.requester.ask ? await tables.listEarlier() : [];
    if (earlier.length === 0) throw error;
    const kept = countOf(earlier.length, 'earlier version');
    await confirm(
      job,
      `The browser’s storage is full. It keeps ${kept} of your tables. Without them, Undo cannot bring those rows back.`,
      'Delete them and try again',
    );
    await tables.eraseEarlier(() => true);
    await work();
  }
}
