import { Pause, Play, SkipBack, SkipForward } from 'lucide-react';
import { useStore } from 'zustand';
import type { Replay } from '../../live/replay';
import { Button, IconButton } from '../../ui/Button';
import { FeedState } from './FeedState';
import styles from './Live.module.css';

const WORDS = {
  idle: ['Not started', 'Start'],
  running: ['Replaying', 'Pause'],
  paused: ['Paused', 'Resume'],
  locked: ['Paused', 'Resume'],
  finished: ['Finished', 'Start again'],
} as const;

export function ReplayBar({ feed }: { feed: Replay }) {
  const status = useStore(feed.status);
  const isRunning = status.state === 'running';
  const [doing, action] = WORDS[status.state];
  return (
    <div className={styles.bar}>
      <Button
        look={isRunning ? undefined : 'primary'}
        icon={isRunning ? Pause : Play}
        onClick={() => (isRunning ? feed.pause() : feed.resume())}
      >
        {action}
      </Button>
      <FeedState doing={doing} status={status} />
      <IconButton label="Rewind" icon={SkipBack} disabled={status.rows === 0} onClick={() => feed.rewind()} />
      <IconButton
        label="Skip to the end"
        icon={SkipForward}
        disabled={status.state === 'finished'}
        onClick={() => feed.finish()}
      />
    </div>
  );
}
