import { use, useEffect, useState, type RefObject } from 'react';
import { OnPaper } from './on-paper';

/** An element's width, or 0 until it has come near the viewport: what is out of sight need not be drawn yet. */
export function useSeenWidth(ref: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  const isOnPaper = use(OnPaper);
  useEffect(() => {
    const element = ref.current;
    if (!element) return;
    if (isOnPaper) return setWidth(element.clientWidth);
    const sizes = new ResizeObserver(() => setWidth(element.clientWidth));
    const sightings = new IntersectionObserver(
      (entries) => {
        if (entries.some(({ isIntersecting }) => isIntersecting)) sizes.observe(element);
      },
      { rootMargin: '800px' },
    );
    sightings.observe(element);
    return () => [sizes, sightings].forEach((observer) => observer.disconnect());
  }, [ref, isOnPaper]);
  return width;
}
