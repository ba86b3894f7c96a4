import { useState } from 'react';
import { Button } from '../../ui/Button';
import { Checkbox } from '../../ui/fields';
import styles from './Import.module.css';
import { cancelJob, type ImportJob } from './jobs';

export function QuestionPanel({
  job,
  question,
  answer,
}: { job: ImportJob } & NonNullable<ImportJob['asking']>) {
  const { text, choices } = question;
  const several = question.ticked !== undefined;
  const [ticked, setTicked] = useState(question.ticked ?? []);
  const tick = (place: number, isTicked: boolean) =>
    setTicked(isTicked ? [...ticked, place] : ticked.filter((other) => other !== place));
  return (
    <div className={styles.question} role="alertdialog" aria-label={`A question about ${job.reading}`}>
      <strong>{job.reading}</strong>
      <p>{text}</p>
      <div className={styles.choices}>
        {choices.map(({ label }, place) =>
          several ? (
            <Checkbox
              key={label}
              label={label}
              checked={ticked.includes(place)}
              onChange={(is) => tick(place, is)}
            />
          ) : (
            <Button key={label} autoFocus={place === 0} onClick={() => answer([place])}>
              {label}
            </Button>
          ),
        )}
        {several && (
          <Button look="primary" autoFocus disabled={ticked.length === 0} onClick={() => answer(ticked)}>
            Add sheets
          </Button>
        )}
        <Button look="quiet" onClick={() => cancelJob(job)}>
          Cancel
        </Button>
      </div>
    </div>
  );
}
