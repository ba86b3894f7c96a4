import { lazy, Suspense } from 'react';
import { countOf, formatBytes } from '../../lib/format';
import { Button } from '../../ui/Button';
import { Hint, Row } from '../../ui/layout';
import { Progress } from '../../ui/Progress';
import styles from './Import.module.css';
import { cancelJob, useImportJobs, type ImportJob } from './jobs';
import { PreviewTable } from './PreviewTable';
import { QuestionPanel } from './QuestionPanel';
import { useReports } from './reports';

const ImportReports = lazy(async () => ({ default: (await import('./ImportReports')).ImportReports }));

const MOST_SHOWN = 3;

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
  const active = jobs.findLast((job) => job.asking) ?? jobs.findLast((job) => job.reading);
  // A question may be about the waiting files too.
  const shown = active?.asking ? [active] : jobs.length > MOST_SHOWN ? [active ?? jobs[0]!] : jobs;
  const hasReports = useReports(({ unread, open }) => unread.length > 0 || open !== undefined);
  return (
    <>
      {shown.map((job) => (
        <section key={job.id} className={styles.job} aria-label={`Import of ${job.file.name}`}>
          {job.asking ? <QuestionPanel job={job} {...job.asking} /> : <JobProgress job={job} />}
          {job.preview && <PreviewTable preview={job.preview} />}
        </section>
      ))}
      {jobs.length > shown.length && !active?.asking && (
        <Row>
          <Hint>And {countOf(jobs.length - shown.length, 'more file')}.</Hint>
          <Button look="quiet" onClick={() => jobs.forEach(cancelJob)}>
            Cancel all
          </Button>
        </Row>
      )}
      <Suspense>{hasReports && <ImportReports />}</Suspense>
    </>
  );
}
