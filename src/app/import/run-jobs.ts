import { readCell } from '../../cells/read-cell';
import { importFile } from '../../import/import-file';
import { isAbort, messageOf } from '../../lib/abort';
import { emptyNotebook } from '../../notebook/schema';
import { fileStore } from '../../storage/parts';
import type { StoredTable } from '../../storage/tables';
import { tell } from '../messages';
import { revealCell } from '../notebook/reveal';
import { isAutomated } from '../route';
import { addCell, takenNames } from '../state/cell-actions';
import { createNotebook, currentNotebook, useNotebookStore } from '../state/notebook-store';
import { refreshTables } from '../state/table-store';
import { endJob, type ImportJob } from './jobs';

export async function runJobs(jobs: ImportJob[]): Promise<void> {
  await refreshTables();
  for (const job of jobs) {
    try {
      const table = await importFile(job.file, takenNames(), job.controller.signal);
      await refreshTables();
      await introduce(table);
    } catch (error) {
      if (!isAbort(error)) tell('error', `${job.file.name} could not be added. ${messageOf(error)}`);
    }
    endJob(job);
  }
  if (!(await fileStore()))
    tell(
      'warning',
      'This browser window cannot store files, so tables last only until you close or reload it.',
    );
}

/** Shows a new table's profile, unless the notebook was waiting for that table. */
async function introduce({ name, source }: StoredTable): Promise<void> {
  if (!useNotebookStore.getState().id)
    await createNotebook(emptyNotebook(source.fileName.replace(/\.[^.]+$/, '')));
  const isAwaited = currentNotebook().cells.some((cell) =>
    readCell(cell).reads.some((table) => table === name),
  );
  if (!isAwaited && !isAutomated) revealCell(await addCell({ kind: 'profile', input: name }));
}
