import { create } from 'zustand';
import type { Progress } from '../../import/load-table';
import type { Preview } from '../../import/preview';
import { type Aim, type Requester } from '../../runtime/files/job';
import type { Question } from '../../storage/import-report';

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

export type RequesterOf = (job: ImportJob) => Requester;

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
