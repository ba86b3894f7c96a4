import { FilePlus, FolderOpen, KeyRound, Pause, Play, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useStore } from 'zustand';
import { countOf } from '../../lib/format';
import type { FileFeed } from '../../live/file-feed';
import { canWatch, pickPlace } from '../../live/places';
import type { FeedState as State } from '../../live/source';
import { Button, IconButton } from '../../ui/Button';
import { ConfirmDialog } from '../../ui/Dialog';
import { FileButton } from '../../ui/FileButton';
import { FeedState } from './FeedState';
import styles from './Live.module.css';
import type { LiveSpec } from './spec';

/** Does something that a click asked for, and shows its error. */
export type Act = (work: () => Promise<void>) => void;

function describe(state: State, place: string | undefined, noun: string | undefined): string {
  if (state === 'running') return `Watching ${place}`;
  if (state === 'locked') return `Needs access to ${place}`;
  if (state === 'paused') return `Paused on ${place}`;
  return noun ? `No ${noun} chosen` : 'Waiting for files';
}

export function FileBar({ feed, source, act }: { feed: FileFeed; source: LiveSpec['source']; act: Act }) {
  const status = useStore(feed.status);
  const [isClearing, setClearing] = useState(false);
  const { state, place, rows } = status;
  const noun = canWatch() && source !== 'drop' ? source : undefined;
  const choose = async () => {
    const handle = await pickPlace(source === 'folder' ? 'directory' : 'file');
    if (handle) await feed.watch(handle);
  };
  const resume = () => feed.resume();
  const main = {
    idle: { label: `Choose a ${noun}`, icon: FolderOpen, work: choose },
    running: { label: 'Pause', icon: Pause, work: () => feed.pause() },
    paused: { label: 'Resume', icon: Play, work: resume },
    finished: { label: 'Resume', icon: Play, work: resume },
    locked: { label: 'Allow access', icon: KeyRound, work: resume },
  }[state];
  return (
    <div className={styles.bar}>
      {noun && (
        <Button
          look={state === 'running' ? undefined : 'primary'}
          icon={main.icon}
          onClick={() => act(main.work)}
        >
          {main.label}
        </Button>
      )}
      <FileButton
        look={noun ? 'quiet' : 'primary'}
        icon={FilePlus}
        purpose="Files of new rows"
        multiple
        onFiles={(files) => act(() => feed.drop(files))}
      >
        Add rows
      </FileButton>
      <FeedState doing={describe(state, place, noun)} status={status} />
      {noun && state !== 'idle' && (
        <IconButton label={`Choose another ${noun}`} icon={FolderOpen} onClick={() => act(choose)} />
      )}
      <IconButton label="Start afresh" icon={Trash2} onClick={() => setClearing(true)} />
      {isClearing && (
        <ConfirmDialog
          title="Start afresh?"
          action="Delete the rows"
          onConfirm={() => act(() => feed.clear())}
          onClose={() => setClearing(false)}
        >
          <p>
            This deletes the {countOf(rows, 'row')} received, and forgets which files were read. The files
            themselves are not touched.
          </p>
        </ConfirmDialog>
      )}
    </div>
  );
}
