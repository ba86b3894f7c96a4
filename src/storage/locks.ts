import { Turns } from '../lib/turns';

// Web Locks, which hold across tabs. A page served over plain HTTP has none.

/** Holds a shared lock until the returned function is called or the tab ends. */
export function holdLock(name: string): () => void {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  if ('locks' in navigator) navigator.locks.request(name, { mode: 'shared' }, () => released).catch(release);
  return release;
}

const turnsInThisTab = new Map<string, Turns>();

/** Runs `work` when no other of that name is running, in any tab. Without locks, that is in this tab. */
export async function withLock<T>(name: string, work: () => Promise<T>): Promise<T> {
  if (navigator.locks) return navigator.locks.request(name, work);
  if (!turnsInThisTab.has(name)) turnsInThisTab.set(name, new Turns());
  return turnsInThisTab.get(name)!.take(work);
}

export async function heldLocks(): Promise<string[]> {
  const { held = [] } = 'locks' in navigator ? await navigator.locks.query() : {};
  return held.flatMap(({ name }) => name ?? []);
}
