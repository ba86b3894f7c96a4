import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { Replay } from '../../src/live/replay';
import { openLab } from '../support/lab';

const lab = openLab();
afterEach(() => void vi.useRealTimers());

test('counts rows out at the chosen speed, and stands still while paused', () => {
  vi.useFakeTimers();
  const replay = new Replay();
  const rowsAfter = (seconds) => (vi.advanceTimersByTime(seconds * 1000), replay.status.getState().rows);
  replay.configure(10, 0.5);
  replay.resume();
  expect([rowsAfter(0), rowsAfter(1), rowsAfter(1), rowsAfter(4)]).toEqual([1, 1, 2, 4]);
  replay.pause();
  expect(rowsAfter(60)).toBe(4);
  replay.resume();
  expect(rowsAfter(60)).toBe(10);
  expect(replay.status.getState().state).toBe('finished');
});

test('the notebook in the manual waits for Start, and ends with the predictions of the model’s own test', async () => {
  const { cells } = JSON.parse(/```json\n(.*?)```/s.exec(readFileSync('docs/live.md', 'utf8'))[1]);
  await lab.addTable(
    'winequality_white',
    'select 9 + i % 37 / 10 as alcohol, i % 11 / 10 as "residual sugar", 5 + (i % 37 > 18)::int as quality from range(300) as t(i)',
  );
  await lab.run(...cells, { name: 'chart', kind: 'control', input: 'arrivals', value: 'alcohol' });
  expect(lab.runOf('arrivals').outcome.finding).toMatch(/^Press Start/);
  expect(lab.runOf('chart')).toMatchObject({
    status: 'blocked',
    failure: { message: 'This waits for the first rows of "arrivals".' },
  });

  expect(lab.scheduler.live.finish()).toBe(true);
  await lab.scheduler.settled();
  expect(lab.scheduler.live.finish()).toBe(false);
  expect(lab.runOf('chart').status).toBe('done');
  const expected = await lab.rows("select alcohol, prediction from grade where split = 'test' order by all");
  expect(expected.length).toBeGreaterThan(50);
  expect(await lab.rows('select alcohol, prediction from scores order by all')).toEqual(expected);
}, 60_000);
