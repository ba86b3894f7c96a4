import { useRef, type ReactNode } from 'react';
import { useSeen } from './use-seen';

/** Far enough that the page has stopped shifting before a scroll arrives. */
const MARGIN = 2400;
const USUAL_HEIGHT = 320;

/** Holds the place of something costly to draw, until it first comes within a few screens of the viewport. */
export function WhenNear({ children }: { children: ReactNode }) {
  const place = useRef<HTMLDivElement>(null);
  return useSeen(place, MARGIN) ? children : <div ref={place} style={{ height: USUAL_HEIGHT }} />;
}
