import { expect, test } from 'vitest';
import { normalIndices } from '../../../src/stats/control/capability';
import { withinDegrees, withinSigma } from '../../../src/stats/control/estimate';
import { moments } from '../../../src/stats/control/moments';
import { Random } from '../../../src/stats/random';
import { pointsOf } from './support';

const STUDIES = 3000;
// Standard normal readings, off centre and off target.
const SPECIFICATION = { lsl: -4, usl: 6, target: 1 };
const TRUTH = { cp: 10 / 6, cpk: 4 / 3, cpm: 10 / (6 * Math.SQRT2) };

function coverage(kind, sizes, degreesOf = withinDegrees) {
  const random = new Random(7);
  const covered = { cp: 0, cpk: 0, cpm: 0 };
  for (let study = 0; study < STUDIES; study++) {
    const groups = sizes.map((size) => new Float64Array(size).map(() => random.normal()));
    const points = {
      ...pointsOf(
        groups.map(([first]) => first),
        { size: sizes },
      ),
      range: groups.map((group) => Math.max(...group) - Math.min(...group)),
      deviation: groups.map((group) => moments(group).deviation),
    };
    const readings = Float64Array.from(groups.flatMap((group) => [...group]));
    const { mean, deviation } = moments(readings);
    const indices = normalIndices(SPECIFICATION, {
      count: readings.length,
      mean,
      overall: deviation,
      within: withinSigma(points, kind),
      withinDegrees: degreesOf(points, kind),
    });
    for (const [name, truth] of Object.entries(TRUTH))
      covered[name] += (indices[name].low <= truth && truth <= indices[name].high) / STUDIES;
  }
  return covered;
}

const subgroups = (count, ...sizes) => Array.from({ length: count }, (_, at) => sizes[at % sizes.length]);

test.each([
  ['moving-range', 10, [1]],
  ['moving-range', 30, [1]],
  ['moving-range', 100, [1]],
  ['range', 10, [2]],
  ['range', 25, [5]],
  ['range', 5, [10]],
  ['range', 12, [1, 3, 6]],
  ['deviation', 20, [3]],
  ['deviation', 5, [15]],
  ['deviation', 8, [2, 12]],
])('intervals from the %s of %i subgroups of %j cover 95%%', (kind, count, sizes) => {
  const { cp, cpk, cpm } = coverage(kind, subgroups(count, ...sizes));
  // Boyles's approximation for Cpm needs some 30 readings.
  const shares = count * sizes.at(-1) >= 30 ? [cp, cpk, cpm] : [cp, cpk];
  // Three and a half standard errors of the simulation.
  for (const share of shares) expect(Math.abs(share - 0.95)).toBeLessThan(0.014);
});

test('with N - 1 degrees of freedom they cover less', () => {
  expect(coverage('range', subgroups(25, 2), () => undefined).cp).toBeLessThan(0.85);
});
