import {
  CircleAlert,
  CircleCheck,
  CircleHelp,
  CirclePause,
  CircleSlash,
  Hourglass,
  Lightbulb,
  LoaderCircle,
  OctagonAlert,
  type LucideIcon,
} from 'lucide-react';
import { memo, useEffect, useMemo, useRef, type MouseEvent } from 'react';
import { useStore } from 'zustand';
import { classes } from '../../ui/classes';
import { revealCell } from '../shell/reveal';
import { useNotebook, useRunState, useRuntime } from '../shell/runtime-context';
import { outlineOf, type OutlineEntry } from './outline-entries';
import styles from './Outline.module.css';

/** A shorter notebook is its own outline. */
const FEWEST_ENTRIES = 3;

const MARKS = {
  waiting: [Hourglass, 'waiting'],
  running: [LoaderCircle, 'running'],
  stale: [CirclePause, 'out of date'],
  blocked: [CirclePause, 'needs another cell'],
  failed: [CircleAlert, 'failed'],
  found: [Lightbulb, 'found something'],
  good: [CircleCheck, 'all is well'],
  nothing: [CircleSlash, 'nothing to find'],
  alarm: [OctagonAlert, 'needs attention'],
} satisfies Record<string, [LucideIcon, string]>;

export function Outline({ onGo }: { onGo: () => void }) {
  const { kinds, scheduler } = useRuntime();
  const { cells } = useNotebook();
  const entries = useMemo(() => outlineOf(kinds, cells), [kinds, cells]);
  const current = useStore(scheduler.inView, (names) =>
    entries.findIndex(({ cellName }) => names.has(cellName)),
  );
  const list = useRef<HTMLUListElement>(null);

  useEffect(() => {
    const line = list.current?.children[current];
    // Not scrollIntoView, which would also move the sidebar away from the tables.
    if (line instanceof HTMLElement && !list.current?.matches(':hover'))
      list.current?.scrollTo({ top: line.offsetTop - list.current.clientHeight / 2 });
  }, [current]);

  if (entries.length < FEWEST_ENTRIES) return null;
  return (
    <>
      <header>
        <h2>Outline</h2>
      </header>
      <nav aria-label="Outline">
        <ul ref={list} className={styles.list}>
          {entries.map((entry, index) => (
            <Line key={index} entry={entry} isCurrent={index === current} onGo={onGo} />
          ))}
        </ul>
      </nav>
    </>
  );
}

const Line = memo(function Line(props: { entry: OutlineEntry; isCurrent: boolean; onGo: () => void }) {
  const { cellName, text, isHeading, icon: Icon = CircleHelp } = props.entry;
  const mark = useRunState(({ runs }) => {
    const run = isHeading ? undefined : runs.get(cellName);
    return run?.status === 'done' ? run.outcome?.verdict : run?.status;
  });
  const [Mark, state] = mark ? MARKS[mark] : [];
  const go = (event: MouseEvent) => {
    event.preventDefault();
    props.onGo();
    revealCell(cellName);
  };
  return (
    <li>
      <a
        href={location.hash}
        className={classes(styles.line, isHeading && styles.heading)}
        title={state ? `${text}: ${state}` : text}
        aria-current={props.isCurrent && 'location'}
        onClick={go}
      >
        {!isHeading && <Icon />}
        <span className={styles.text}>{text}</span>
        {Mark && <Mark data-mark={mark} />}
        {state && <span className="visually-hidden">({state})</span>}
      </a>
    </li>
  );
});
