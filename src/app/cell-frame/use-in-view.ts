import { use, useCallback, type RefCallback } from 'react';
import type { Scheduler } from '../../runtime/scheduler';
import { OnPaper } from '../../ui/on-paper';

/** What lies under the toolbar is not in view. */
const VIEWPORT = { rootMargin: '-64px 0px 0px' };

/** A ref for a cell's element, which tells the scheduler while that cell is in view. */
export function useInView(scheduler: Scheduler, name: string): RefCallback<HTMLElement> {
  const isOnPaper = use(OnPaper);
  return useCallback(
    (element) => {
      if (!element || isOnPaper) return;
      const observer = new IntersectionObserver(
        (entries) => scheduler.setInView(name, entries.at(-1)!.isIntersecting),
        VIEWPORT,
      );
      observer.observe(element);
      return () => {
        observer.disconnect();
        scheduler.setInView(name, false);
      };
    },
    [scheduler, name, isOnPaper],
  );
}
