import { use, useEffect, useState, type RefObject } from 'react';
import { OnPaper } from './on-paper';
import { useSeen } from './use-seen';

/** An element's width, or 0 until it has come near the viewport: what is out of sight need not be drawn yet. */
export function useSeenWidth(ref: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  const isOnPaper = use(OnPaper);
  const isSeen = useSeen(ref);
  useEffect(() => {
    const element = ref.current;
    if (!element || !isSeen) return;
    if (isOnPaper) return setWidth(element.clientWidth);
    const sizes = new ResizeObserver(() => setWidth(element.clientWidth));
    sizes.observe(element);
    return () => sizes.disconnect();
  }, [ref, isOnPaper, isSeen]);
  return width;
}
