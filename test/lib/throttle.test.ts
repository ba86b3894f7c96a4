import { afterEach, expect, test, vi } from 'vitest';
import { throttle } from '../../src/lib/throttle';

afterEach(() => vi.useRealTimers());

test('acts at once, then once for all the calls that came too soon', () => {
  vi.useFakeTimers({ now: 0 });
  const times = [];
  const call = throttle(() => times.push(Date.now()), 100);
  for (const wait of [10, 10, 500, 500]) {
    call();
    vi.advanceTimersByTime(wait);
  }
  expect(times).toEqual([0, 100, 520]);
});
