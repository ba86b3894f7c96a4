import { use, useCallback, type RefCallback } from 'react';
import { OnPaper } from '../../ui/on-paper';
import type { Runner } from '../run/runner';

/** What lies under the toolbar is not in view. */
const VIEWPORT = { rootMargin: '-64px 0px 0px' };

/** A ref for a cell's element, which tells the runner while that cell is in view. */
export function useSighting(runner: Runner, name: string): RefCallback<HTMLElement> {
  const isOnPaper = use(OnPaper);
  return useCallback(
    (element) => {
      if (!element || isOnPaper) return;
      const sightings = new IntersectionObserver(
        (entries) => runner.setInView(name, entries.at(-1)!.isIntersecting),
        VIEWPORT,
      );
      sightings.observe(element);
      return () => {
        sightings.disconnect();
        runner.setInView(name, false);
      };
    },
    [runner, name, isOnPaper],
  );
}
