import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../lib/abort';

export interface Action<Args extends unknown[] = []> {
  start: (...args: Args) => void;
  cancel: () => void;
  state: 'idle' | 'busy' | 'done';
  error?: string;
}

const DONE_SHOWN_MS = 2000;

/** Work that the user starts with a click: whether it runs, has just finished, or why it failed. */
export function useAction<Args extends unknown[] = []>(
  work: (signal: AbortSignal, ...args: Args) => Promise<void>,
): Action<Args> {
  const [status, setStatus] = useState<Pick<Action, 'state' | 'error'>>({ state: 'idle' });
  const inHand = useRef<AbortController>(undefined);

  useEffect(() => () => inHand.current?.abort(), []);
  useEffect(() => {
    if (status.state !== 'done') return;
    const timer = setTimeout(() => setStatus({ state: 'idle' }), DONE_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [status]);

  const cancel = () => {
    inHand.current?.abort();
    setStatus({ state: 'idle' });
  };
  const start = (...args: Args) => {
    cancel();
    const { signal } = (inHand.current = new AbortController());
    setStatus({ state: 'busy' });
    work(signal, ...args).then(
      () => signal.aborted || setStatus({ state: 'done' }),
      (error: unknown) => signal.aborted || setStatus({ state: 'idle', error: messageOf(error) }),
    );
  };
  return { ...status, start, cancel };
}
