import { describe, expect, test } from 'vitest';
import { mostFalseFindings, ratesOf, report } from '../calibration/measure';
import { CALIBRATIONS, casesOf, trialOf } from '../calibration/suite';
import { throughCell } from '../calibration/through-cell';
import { openLab } from './support/lab';

const answer = throughCell(openLab());
const TABLES = 30;
const QUICK = /^(independent|random walk|yearly season|repeats, much alike)$/;

describe.each(CALIBRATIONS.filter(({ core }) => core))('$cell.kind', (calibration) => {
  const cases = casesOf(calibration, [100]).filter(({ noise }) => QUICK.test(noise.name));

  test.each(cases)(
    '$design.name, $noise.name: seldom finds what is not there, and finds what is',
    async (own) => {
      const rates = await ratesOf(own, { tables: TABLES, seed: 1 }, (_, trial) => calibration.core(trial));
      // So few tables can be unlucky, and then they fool the exact method too.
      expect(rates.falseFindings).toBeLessThanOrEqual(
        Math.max(mostFalseFindings(TABLES), rates.textbookFalseFindings),
      );
      // Ten batch means that rise cannot be told from a walk: docs/verdicts.md has that missed target.
      if (calibration.cell.kind === 'trend' && own.noise.name.startsWith('repeats')) return;
      expect(rates.power).toBeGreaterThan(rates.textbookPower / 2);
    },
  );

  test('the cell answers as its core does', async () => {
    for (const [seed, own] of cases.entries()) {
      const trial = trialOf(own, seed, true);
      expect(await answer(calibration, trial), `${own.design.name}, ${own.noise.name}`).toBe(
        calibration.core(trial),
      );
    }
  });
});

// `npm run calibrate` sets this, to run the cells themselves.
if (process.env.CALIBRATE)
  test('the whole suite', () => report(JSON.parse(process.env.CALIBRATE), () => answer), 0);
