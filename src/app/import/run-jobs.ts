import { Turns } from '../../lib/turns';
import { addFile } from '../../runtime/files/add-file';
import { offerOneTable } from '../../runtime/files/like-files';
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
  const waiting = new Map(jobs.map((job) => [{ runtime, file: job.file, requester: requesterOf(job) }, job]));
  const run = async () => {
    const areNew = jobs.every(({ aim }) => aim.kind === 'add' && !aim.name);
    const joined =
      areNew && jobs.length > 1
        ? await runtime.tables.refresh().then(() => offerOneTable([...waiting.keys()]))
        : [];
    for (const fileJob of joined) endJob(waiting.get(fileJob)!);
    for (const [fileJob, job] of waiting) {
      if (!joined.includes(fileJob)) await addFile(fileJob, job.aim);
      endJob(job);
    }
  };
  await turns.take(run).finally(stopReusing);
  if (!(await fileStore()))
    tell(
      'warning',
      'This browser window cannot store files, so tables last only until you close or reload it.',
    );
}
