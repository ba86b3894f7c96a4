import { useStore } from 'zustand';
import { countOf, formatCount, listOf } from '../../lib/format';
import { formatMoment } from '../../live/clock';
import type { FileFeed } from '../../live/file-feed';
import type { OpenQuestion } from '../../live/intake';
import type { FileEvent } from '../../storage/stream-records';
import { Button } from '../../ui/Button';
import { Hint, Row } from '../../ui/layout';
import { Notice } from '../../ui/Notice';
import type { Act } from './FileBar';
import styles from './Live.module.css';

const SHOWN_REFUSALS = 3;

interface Acting {
  feed: FileFeed;
  act: Act;
}

function Question({
  question: { id, name, lines, repeats },
  feed,
  act,
}: Acting & { question: OpenQuestion }) {
  const actions = (
    <Row>
      <Button onClick={() => act(() => feed.choose(id, 'all'))}>Add all its rows</Button>
      <Button onClick={() => act(() => feed.choose(id, 'new'))}>Add only the new ones</Button>
    </Row>
  );
  return (
    <Notice tone="warning" actions={actions}>
      {name} is set aside. It has {countOf(lines, 'line')}, and the earlier file of this name had{' '}
      {formatCount(repeats)} of them too. Are those new measurements that happen to be equal, or the same ones
      again?
    </Notice>
  );
}

function Note({ event: { at, file, text, passedOver }, feed, act }: Acting & { event: FileEvent }) {
  return (
    <div className={styles.note}>
      <Hint>
        {formatMoment(at)} · {file}: {text}
      </Hint>
      {passedOver && (
        <Button onClick={() => act(() => feed.addPassedOver(passedOver.id))}>
          Add the repeated rows too
        </Button>
      )}
    </div>
  );
}

/** Whatever has kept rows out, and what has happened to the files. */
export function FileNews({ feed, input, act }: Acting & { input: string }) {
  const problem = useStore(feed.status, (status) => status.problem);
  const mergeProblem = useStore(feed.status, (status) => status.mergeProblem);
  const { watched, dropped, questions, events } = useStore(feed.files);
  const setAside = [...dropped.setAside, ...watched.setAside];
  const others = [...questions.slice(SHOWN_REFUSALS), ...setAside.slice(SHOWN_REFUSALS)].map(
    ({ name }) => name,
  );
  const unreadable = [...dropped.unreadable, ...watched.unreadable];
  const [newest, ...older] = events
    .filter(({ file, text }) => !setAside.some(({ name, reason }) => name === file && text.endsWith(reason)))
    .filter(
      ({ file, text }) => !(text.startsWith('Set aside.') && questions.some(({ name }) => name === file)),
    )
    .map((event, at) => <Note key={at} event={event} feed={feed} act={act} />);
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
      {questions.slice(0, SHOWN_REFUSALS).map((question) => (
        <Question key={question.id} question={question} feed={feed} act={act} />
      ))}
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
      {newest}
      {older.length > 0 && (
        <details className={styles.events}>
          <summary>{countOf(older.length, 'earlier note')} on files</summary>
          {older}
        </details>
      )}
    </>
  );
}
