import { useEffect, useState } from 'react';
import { messageOf } from '../lib/abort';

export interface Loaded<T> {
  /** The latest answer, which is of an earlier question while `isLoading`. */
  data?: T;
  error?: string;
  isLoading: boolean;
}

/** Loads something, and again when `load` changes: wrap it in `useCallback`. */
export function useLoad<T>(load: (signal: AbortSignal) => Promise<T> | undefined): Loaded<T> {
  const [answer, setAnswer] = useState<{ to?: typeof load; data?: T; error?: string }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    (async () => load(signal))().then(
      (data) => signal.aborted || setAnswer({ to: load, data }),
      (error: unknown) => signal.aborted || setAnswer({ to: load, error: messageOf(error) }),
    );
    return () => controller.abort();
  }, [load]);
  const isLoading = answer.to !== load;
  return { data: answer.data, error: isLoading ? undefined : answer.error, isLoading };
}
