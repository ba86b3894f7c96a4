import { STUDIES } from '../../studies';
import type { Study } from '../../studies/study';
import { Hint } from '../../ui/layout';
import { loadEditor } from '../browser/load-editor';
import { attempt } from '../shell/messages';
import { runTask } from '../shell/tasks';
import styles from './StudyCards.module.css';

function open(study: Study): void {
  const opening = runTask('Making the sample', async () => {
    const [{ openOnSample }, editor] = await Promise.all([import('../../sharing/open-study'), loadEditor()]);
    await openOnSample(editor, study);
    scrollTo(0, 0);
  });
  attempt('The study could not be opened', opening);
}

export function StudyCards() {
  return (
    <>
      <ul className={styles.cards}>
        {STUDIES.map((study) => (
          <li key={study.title}>
            <button type="button" onClick={() => open(study)}>
              <strong>{study.title}</strong> <span>{study.summary}</span>
            </button>
          </li>
        ))}
      </ul>
      <Hint>
        Each opens on a small synthetic sample. Drop a file with like columns, and its study is offered for
        your data.
      </Hint>
    </>
  );
}
