import { create } from 'zustand';
import { attempt } from '../messages';

export interface ImportJob {
  file: File;
  controller: AbortController;
}

/** The files that are being read, or waiting to be. */
export const useImportJobs = create<ImportJob[]>(() => []);

/** Where every drop and picker ends. The readers and the engine load only now. */
export function addFiles(files: File[]): void {
  const jobs = files.map((file) => ({ file, controller: new AbortController() }));
  useImportJobs.setState((others) => [...others, ...jobs], true);
  const work = import('./run-jobs').then(({ runJobs }) => runJobs(jobs));
  attempt(
    'The files could not be added',
    work.finally(() => jobs.forEach(endJob)),
  );
}

export function endJob(job: ImportJob): void {
  useImportJobs.setState((jobs) => jobs.filter((other) => other !== job), true);
}
