import { useStore } from 'zustand';
import { countOf, listOf } from '../../lib/format';
import { formatMoment } from '../../live/clock';
import type { FileFeed } from '../../live/file-feed';
import { Button } from '../../ui/Button';
import { Hint, Row } from '../../ui/layout';
import { Notice } from '../../ui/Notice';
import type { Act } from './FileBar';
import styles from './Live.module.css';

const SHOWN_REFUSALS = 3;

/** Whatever has kept rows out, and what has happened to the files. */
export function FileNews({ feed, input, act }: { feed: FileFeed; input: string; act: Act }) {
  const problem = useStore(feed.status, (status) => status.problem);
  const mergeProblem = useStore(feed.status, (status) => status.mergeProblem);
  const { watched, dropped, events } = useStore(feed.files);
  const setAside = [...dropped.setAside, ...watched.setAside];
  const others = setAside.slice(SHOWN_REFUSALS).map(({ name }) => name);
  const unreadable = [...dropped.unreadable, ...watched.unreadable];
  const [newest, ...older] = events
    .filter(({ file, text }) => !setAside.some(({ name, reason }) => name === file && text.endsWith(reason)))
    .map(({ at, file, text }) => `${formatMoment(at)} · ${file}: ${text}`);
  return (
    <>
      {/* A busy log often ends in mid-line. The two share a place, so that the page stays still. */}
      <Hint>
        {watched.unfinished.length > 0
          ? `Waiting for the end of the last line in ${listOf(watched.unfinished, 2)}.`
          : `Drop files here that have the columns of ${input}, with or without a header.`}
      </Hint>
      {problem && <Notice tone="error">{problem}</Notice>}
      {mergeProblem && (
        <Notice tone="warning">
          Every row is stored, but the newer ones could not be moved out of memory. {mergeProblem}
        </Notice>
      )}
      {setAside.slice(0, SHOWN_REFUSALS).map(({ name, reason, question }, at) => (
        <Notice key={at} tone="warning">
          {name} is set aside. {reason}
          {question && (
            <Row>
              {question.choices.map(({ label, options }) => (
                <Button key={label} onClick={() => act(() => feed.answer(options))}>
                  {label}
                </Button>
              ))}
            </Row>
          )}
        </Notice>
      ))}
      {others.length > 0 && <Notice tone="warning">Also set aside: {listOf(others)}.</Notice>}
      {unreadable.length > 0 && (
        <Notice tone="warning">
          {listOf(unreadable)} could not be read just now. Another program may have it open.
        </Notice>
      )}
      {newest && <Hint>{newest}</Hint>}
      {older.length > 0 && (
        <details className={styles.events}>
          <summary>{countOf(older.length, 'earlier note')} on files</summary>
          {older.map((text, at) => (
            <Hint key={at}>{text}</Hint>
          ))}
        </details>
      )}
    </>
  );
}
