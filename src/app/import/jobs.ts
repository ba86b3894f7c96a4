import { create } from 'zustand';
import type { Progress } from '../../import/load-table';
import type { ImportOptions } from '../../import/options';
import type { Preview } from '../../import/preview';
import type { Question } from '../../import/report';
import type { StoredTable } from '../../storage/tables';
import { attempt } from '../messages';
import { isWork, openWork } from '../share/open-work';

export type Aim =
  /** With `name`, the file is a table that the notebook is waiting for. */
  | { kind: 'add'; name?: string }
  | { kind: 'append'; table: StoredTable }
  /** With `options`, the table's own file is read again in another way. */
  | { kind: 'replace'; table: StoredTable; options?: ImportOptions };

export interface ImportJob {
  id: number;
  file: File;
  aim: Aim;
  controller: AbortController;
  /** The file, or the table within it that is being read. Unset while the job waits its turn. */
  reading?: string;
  progress?: Progress;
  preview?: Preview;
  asking?: { question: Question; answer: (choices: number[]) => void };
}

/** The files that are being read, or waiting to be. */
export const useImportJobs = create<ImportJob[]>(() => []);

let jobCount = 0;

/** Where every drop, picker and paste ends. The readers and the engine load only now. */
export function startJobs(files: File[], aim: Aim): void {
  const jobs = files.map((file) => ({ id: ++jobCount, file, aim, controller: new AbortController() }));
  useImportJobs.setState((others) => [...others, ...jobs], true);
  const work = import('./run-jobs').then(({ runJobs }) => runJobs(jobs));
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

export function updateJob({ id }: ImportJob, change: Partial<ImportJob>): void {
  useImportJobs.setState((jobs) => jobs.map((job) => (job.id === id ? { ...job, ...change } : job)), true);
}

export function endJob({ id }: ImportJob): void {
  useImportJobs.setState((jobs) => jobs.filter((job) => job.id !== id), true);
}

export function cancelJob(job: ImportJob): void {
  job.controller.abort();
  endJob(job);
}
