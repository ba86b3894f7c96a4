import type { Aim } from '../../runtime/files/job';
import { attempt } from '../shell/messages';
import { endJob, useImportJobs, type RequesterOf } from './jobs';
import { isWork, openWork } from './open-work';

let jobCount = 0;

let requesterOf: RequesterOf | undefined;

/** Has later files read for someone other than the person at the page. */
export const setRequester = (other: RequesterOf): void => void (requesterOf = other);

/** Where every drop, picker and paste ends. The readers and the engine load only now. */
export function startJobs(files: File[], aim: Aim): void {
  const jobs = files.map((file) => ({ id: ++jobCount, file, aim, controller: new AbortController() }));
  useImportJobs.setState((others) => [...others, ...jobs], true);
  const work = import('./run-jobs').then(({ runJobs }) => runJobs(jobs, requesterOf));
  attempt(
    'The files could not be added',
    work.finally(() => jobs.forEach(endJob)),
  );
}

export function addFiles(files: File[]): void {
  openWork(files.filter(isWork));
  const data = files.filter((file) => !isWork(file));
  if (data.length > 0) startJobs(data, { kind: 'add' });
}
