import { expect, test } from 'vitest';
import { openLab } from '../support/lab';
import { needsRealData, realFile } from '../support/real-data';

const lab = openLab();
const cell = (input, options) => ({ name: 'batch', kind: 'fermentation', input, ...options });

test('the Tilt log of a mead gives the same answer in any order', async (context) => {
  needsRealData(context);
  await lab.addCsv('tilt', realFile('fermentation/tilt-mead.csv'), {
    options: "timestampformat = '%m/%d/%Y %H:%M:%S'",
  });
  await lab.run(cell('tilt'));
  const summary = await lab.row('from batch_summary');
  // The log starts at 1.084 and ends at 1.001 or 1.002: 10.8% to 10.9%, and 98% to 99%.
  expect(Math.abs(summary.original_gravity - 1.084)).toBeLessThan(0.001);
  expect(Math.abs(summary.gravity - 1.0015)).toBeLessThan(0.001);
  expect(Math.abs(summary.abv - 10.85)).toBeLessThan(0.15);
  expect(Math.abs(summary.apparent_attenuation - 98.3)).toBeLessThan(1);
  expect(summary).toMatchObject({ readings: 1416, temperature: 22.8 });

  await lab.addTable('shuffled', 'from tilt order by hash(Timepoint)');
  await lab.run(cell('shuffled'));
  expect(await lab.row('from batch_summary')).toEqual(summary);
}, 30_000);

test('reads degrees Plato by the day, and tells a stall from a finish', async () => {
  await lab.addTable(
    'tank',
    'from (values (6, 5.0), (0, 12.0), (2, 8.0), (4, 5.0), (5, 5.0), (3, null), (1, 99)) as t(day, density)',
  );
  const stalled = await lab.run(cell('tank', { targetGravity: 2.5 }));
  // By the ASBC's table 12 °P is 1.0484 and 5 °P is 1.0197.
  expect(stalled.finding).toBe(
    'Stalled at 5.0 °P for 48 hours, above its target of 2.5 °P. ABV is 3.8%, at 59% apparent attenuation.',
  );
  expect(stalled.verdict).toBe('alarm');
  expect(stalled.notes.join(' ')).toMatch(/Left out 1 row without a time.*Left out 1 reading outside/);
  expect((await lab.run(cell('tank', { targetGravity: 4.8 }))).finding).toMatch(
    /^Stable at 5.0 °P for 48 hours, having reached/,
  );
  expect((await lab.run(cell('tank', { stableHours: 72 }))).finding).toMatch(/not yet stable for 3.0 days/);
  await expect(lab.run(cell('tank', { targetGravity: 1010 }))).rejects.toThrow(
    'Enter it in the log’s unit: °Plato',
  );
}, 30_000);

test('condenses a long log, whose gravity is written without its point', async () => {
  await lab.addTable(
    'dense',
    `select timestamp '2025-01-01' + to_seconds(10 * i) as "at", 1060 - i / 864 as sg from range(34561) as t(i)`,
  );
  const { finding, notes } = await lab.run(cell('dense'));
  expect(finding).toBe(
    'Fermenting: at 1.020, and falling 10.0 points a day. ABV is 5.2%, at 67% apparent attenuation.',
  );
  expect(notes).toContain('They were condensed to 2,000 medians.');
}, 30_000);
