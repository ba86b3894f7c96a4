import { randomId } from '../lib/hash';

// How the tabs of one browser profile know of each other.

export const TAB_ID = randomId();

interface News {
  /** The id of a notebook that was saved or deleted. */
  notebook: string;
  /** The stored tables have changed. */
  tables: null;
  /** The id of a live table's stream that has changed. */
  stream: string;
  /** Asks the tab of this id for a `pong`. */
  ping: string;
  pong: string;
}

const PONG_WAIT_MS = 700;

let channel: BroadcastChannel | undefined;

function otherTabs(): BroadcastChannel {
  if (channel) return channel;
  channel = new BroadcastChannel('lauter');
  onNews('ping', (tab) => tab === TAB_ID && announce('pong', tab));
  return channel;
}

export function announce<Topic extends keyof News>(topic: Topic, detail: News[Topic]): void {
  otherTabs().postMessage({ topic, detail });
}

/** Hears the other tabs only. Returns the function that stops listening. */
export function onNews<Topic extends keyof News>(topic: Topic, hear: (detail: News[Topic]) => void) {
  const listener = ({ data }: MessageEvent<{ topic: string; detail: News[Topic] }>) =>
    data.topic === topic && hear(data.detail);
  otherTabs().addEventListener('message', listener);
  return () => otherTabs().removeEventListener('message', listener);
}

/** False for a tab that is closed, has crashed or hangs. */
export function isResponsive(tab: string): Promise<boolean> {
  return new Promise((resolve) => {
    const stop = onNews('pong', (answering) => answering === tab && resolve(true));
    setTimeout(() => (stop(), resolve(false)), PONG_WAIT_MS);
    announce('ping', tab);
  });
}

/** Holds a shared lock until the returned function is called or the tab ends. Plain HTTP has no locks. */
export function holdLock(name: string): () => void {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  if ('locks' in navigator) navigator.locks.request(name, { mode: 'shared' }, () => released).catch(release);
  return release;
}

const lastTurns = new Map<string, Promise<unknown>>();

/** Runs `work` when no other of that name is running, in any tab. Without locks, that is in this tab. */
export async function inTurn<T>(name: string, work: () => Promise<T>): Promise<T> {
  if (navigator.locks) return navigator.locks.request(name, work);
  const turn = Promise.resolve(lastTurns.get(name)).then(work, work);
  lastTurns.set(name, turn);
  return turn;
}

export async function heldLocks(): Promise<string[]> {
  const { held = [] } = 'locks' in navigator ? await navigator.locks.query() : {};
  return held.flatMap(({ name }) => name ?? []);
}
