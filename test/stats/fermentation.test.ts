import { expect, test } from 'vitest';
import { assessFermentation } from '../../src/stats/fermentation';
import { Random } from '../../src/stats/random';

const CRITERIA = { stableHours: 48, tolerance: 0.001 };

/** A reading every quarter of an hour, with noise of one point, one wild reading in 30, and a wild last one. */
function noisyLog(truth, days, seed) {
  const random = new Random(seed);
  const hours = Float64Array.from({ length: days * 96 + 1 }, (_, at) => at / 4);
  const gravity = hours.map((hour, at) => {
    const isWild = random.next() < 1 / 30 || at === hours.length - 1;
    return Math.round(1000 * truth(hour) + random.normal() + (isWild ? 25 : 0)) / 1000;
  });
  return { hours, gravity };
}

const falling = (hour) => 1.05 - Math.min(0.04, (0.008 * hour) / 24);

test.each([1, 2, 3, 4, 5])('sees through noise and wild readings, seed %i', (seed) => {
  const assess = (truth, days, criteria) =>
    assessFermentation(noisyLog(truth, days, seed), { ...CRITERIA, ...criteria });
  const early = assess(falling, 3);
  expect(early.status).toBe('fermenting');
  expect(Math.abs(early.fallPerDay - 0.008)).toBeLessThan(0.0015);
  expect(Math.abs(early.current - 1.026)).toBeLessThan(0.002);
  expect(Math.abs(early.original - 1.05)).toBeLessThan(0.002);
  expect(assess(falling, 6).status).toBe('fermenting');
  expect(assess(falling, 8).status).toBe('stable');
  expect(assess(falling, 8, { target: 1.011 }).status).toBe('stable');
  expect(assess(falling, 8, { target: 1.004 }).status).toBe('stalled');
  expect(assess((hour) => 1.02 - (0.001 * hour) / 24, 8).status).toBe('fermenting');
  expect(assess(() => 1.05, 1).status).toBe('not_started');
});

test('takes a few readings by hand as they are', () => {
  const assess = (...gravities) =>
    assessFermentation(
      { hours: Float64Array.from(gravities, (_, day) => 24 * day), gravity: Float64Array.from(gravities) },
      CRITERIA,
    );
  expect(assess(1.05)).toMatchObject({ status: 'not_started', current: 1.05, fallPerDay: NaN });
  expect(assess(1.05, 1.03, 1.012, 1.012)).toMatchObject({
    status: 'fermenting',
    steadyHours: 24,
    fallPerDay: 0,
  });
  expect(assess(1.05, 1.03, 1.012, 1.012, 1.011)).toMatchObject({ status: 'stable', steadyHours: 48 });
  expect(assess(1.05, 1.02, 1.035, 1.01).rise).toBeCloseTo(0.015, 12);
});
