import { useEffect, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';

const waiting = new Set<() => void>();
let timer: ReturnType<typeof setTimeout> | undefined;

function showNext(): void {
  const [show] = waiting;
  timer = show && setTimeout(showNext);
  if (show && waiting.delete(show)) flushSync(show);
}

/** Things that mount together appear one after another, each in a task of its own, so that the page keeps answering. */
export function InTurn({ children }: { children: ReactNode }) {
  const [isShown, setIsShown] = useState(false);
  useEffect(() => {
    const show = () => setIsShown(true);
    waiting.add(show);
    timer ??= setTimeout(showNext);
    return () => void waiting.delete(show);
  }, []);
  return isShown && children;
}
