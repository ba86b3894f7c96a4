import { Turns } from '../../lib/turns';
import { addFile } from '../../runtime/files/add-file';
import { fileStore } from '../../storage/files';
import { editorRuntime } from '../browser/editor';
import { tell } from '../shell/messages';
import { personAtThePage } from './at-the-page';
import { endJob, type ImportJob, type RequesterOf } from './jobs';

const turns = new Turns();

/** One file at a time, in the order that they came, however many drops they came in. */
export async function runJobs(jobs: ImportJob[], requesterOf: RequesterOf = personAtThePage): Promise<void> {
  const runtime = editorRuntime();
  const stopReusing = jobs.length > 1 ? runtime.storage.parts.writers.reuse() : undefined;
  const run = async (job: ImportJob) => {
    await addFile({ runtime, file: job.file, requester: requesterOf(job) }, job.aim);
    endJob(job);
  };
  await Promise.all(jobs.map((job) => turns.take(() => run(job)))).finally(stopReusing);
  if (!(await fileStore()))
    tell(
      'warning',
      'This browser window cannot store files, so tables last only until you close or reload it.',
    );
}
