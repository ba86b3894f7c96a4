import { readdirSync, readFileSync } from 'node:fs';

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Runs `work` and gives its last value, its median time, and the browser's peak memory meanwhile.
 * @template T
 * @param {() => Promise<T>} work
 */
export async function measure(work, { runs = 1 } = {}) {
  const times = [];
  let value;
  let peakBytes = browserBytes();
  const sampler = setInterval(() => (peakBytes = Math.max(peakBytes, browserBytes())), 500);
  try {
    do {
      const start = performance.now();
      value = await work();
      times.push(performance.now() - start);
    } while (times.length < runs);
  } finally {
    clearInterval(sampler);
  }
  return { value, ms: median(times), peakBytes };
}

/** The private resident memory of all processes that this one started. Linux only: 0 elsewhere. */
export function browserBytes() {
  /** @param {string} path */
  const read = (path) => {
    try {
      return readFileSync(path, 'utf8');
    } catch {
      return '';
    }
  };
  if (process.platform !== 'linux') return 0;
  const processes = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => {
      const status = read(`/proc/${pid}/status`);
      /** @param {string} name */
      const field = (name) => Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(status)?.[1] ?? 0);
      return {
        pid: Number(pid),
        parent: field('PPid'),
        bytes: 1024 * (field('RssAnon') + field('RssShmem')),
      };
    });
  /** @type {(pid: number) => number} */
  const below = (pid) =>
    processes
      .filter(({ parent }) => parent === pid)
      .reduce((sum, child) => sum + child.bytes + below(child.pid), 0);
  return below(process.pid);
}
