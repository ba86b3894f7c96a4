import { use, useEffect, useState, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import { OnPaper } from './on-paper';

/** Whether an element has ever come within `margin` pixels of the viewport. On paper everything has. */
export function useSeen(ref: RefObject<HTMLElement | null>, margin = 800): boolean {
  const [isSeen, setSeen] = useState(use(OnPaper));
  useEffect(() => {
    if (isSeen || !ref.current) return;
    const sightings = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && setSeen(true),
      { rootMargin: `${margin}px` },
    );
    const showAtOnce = () => flushSync(() => setSeen(true));
    sightings.observe(ref.current);
    addEventListener('beforeprint', showAtOnce);
    return () => {
      sightings.disconnect();
      removeEventListener('beforeprint', showAtOnce);
    };
  }, [ref, margin, isSeen]);
  return isSeen;
}
