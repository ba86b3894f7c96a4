import { lazy, Suspense } from 'react';
import { formatBytes } from '../../lib/format';
import { Progress } from '../../ui/Progress';
import styles from './Import.module.css';
import { cancelJob, useImportJobs, type ImportJob } from './jobs';
import { PreviewTable } from './PreviewTable';
import { QuestionPanel } from './QuestionPanel';
import { useReports } from './reports';

const ImportReports = lazy(async () => ({ default: (await import('./ImportReports')).ImportReports }));

function JobProgress({ job }: { job: ImportJob }) {
  const { reading, progress, file } = job;
  const onCancel = () => cancelJob(job);
  if (!progress)
    return (
      <Progress doing={reading ? `Opening ${reading}` : `${file.name} is waiting`} onCancel={onCancel} />
    );
  const { stage, bytes, total } = progress;
  const doing = `${stage === 'checking' ? 'Checking' : 'Storing'} ${reading}: ${formatBytes(bytes)} of ${formatBytes(total)}`;
  return <Progress doing={doing} share={bytes / Math.max(1, total)} onCancel={onCancel} />;
}

/** The imports under way, with their questions, and what finished ones have to say. */
export function ImportProgress() {
  const jobs = useImportJobs();
  const hasReports = useReports(({ unread, open }) => unread.length > 0 || open !== undefined);
  return (
    <>
      {jobs.map((job) => (
        <section key={job.id} className={styles.job} aria-label={`Import of ${job.file.name}`}>
          {job.asking ? <QuestionPanel job={job} {...job.asking} /> : <JobProgress job={job} />}
          {job.preview && <PreviewTable preview={job.preview} />}
        </section>
      ))}
      <Suspense>{hasReports && <ImportReports />}</Suspense>
    </>
  );
}
