import { UNITS } from '../../brewing/units';
import { countOf, formatFixed, formatNumber } from '../../lib/format';
import type { Assessment } from '../../stats/fermentation';
import { MOST_READINGS, PLAUSIBLE, type Plan, type Readings } from './readings';
import type { FermentationSpec, GravityUnit } from './spec';
import type { Summary } from './tables';

/** Few yeasts stop below this by themselves. */
const LOW_ATTENUATION = 55;
const NOTABLE_RISE = 0.008;

export const formatGravity = (value: number, unit: GravityUnit): string =>
  unit === 'sg' ? formatFixed(value, 3) : `${formatFixed(value, 1)} ${unit === 'plato' ? '°P' : '°Bx'}`;

export const formatSpan = (hours: number): string =>
  hours < 72 ? countOf(Math.floor(hours), 'hour') : `${formatFixed(hours / 24, 1)} days`;

function describeMovement(
  { points_per_day: rate, gravity }: Summary,
  unit: GravityUnit,
  stableHours: number,
): string {
  const now = formatGravity(gravity, unit);
  if (rate !== null && rate >= 0.5)
    return `Fermenting: at ${now}, and falling ${formatFixed(rate, 1)} points a day.`;
  if (rate !== null && rate <= -0.5) return `At ${now}, and rising ${formatFixed(-rate, 1)} points a day.`;
  return `At ${now} and barely moving, but not yet stable for ${formatSpan(stableHours)}.`;
}

export function findingOf(summary: Summary, unit: GravityUnit, { stableHours }: FermentationSpec): string {
  const { status, gravity, target_gravity: target, abv, apparent_attenuation: attenuation } = summary;
  const level = `${formatGravity(gravity, unit)} for ${formatSpan(summary.stable_hours)}`;
  const aim = target === null ? '' : `its target of ${formatGravity(target, unit)}`;
  const strength = `ABV is ${formatFixed(abv, 1)}%, at ${formatFixed(attenuation, 0)}% apparent attenuation.`;
  if (status === 'not_started') return `No fermentation shows yet: gravity has been ${level}.`;
  if (status === 'stalled') return `Stalled at ${level}, above ${aim}. ${strength}`;
  if (status === 'stable') return `Stable at ${level}${aim && `, having reached ${aim}`}. ${strength}`;
  return `${describeMovement(summary, unit, stableHours)} ${strength}`;
}

export function warningsOf(summary: Summary, { rise, noise }: Assessment, { unit }: Plan): string[] {
  const { status, target_gravity: target, apparent_attenuation: attenuation } = summary;
  const doubts = [
    status === 'stable' &&
      target === null &&
      (attenuation ?? 0) < LOW_ATTENUATION &&
      'That is a low attenuation. Enter the target gravity to tell a stall from a finish, and the original gravity if the log began late.',
    rise > NOTABLE_RISE + 4 * noise &&
      `Gravity rose by ${formatNumber(1000 * rise, 2)} points along the way. If sugar was added, the ABV is too low. If the log holds several batches, filter it to one.`,
    unit === 'brix' &&
      'Brix is taken as a hydrometer’s. A refractometer reads too high once there is alcohol.',
  ];
  return doubts.flatMap((doubt) => doubt || []);
}

export function notesOf(log: Readings, { unit, hoursPerStep, time }: Plan, spec: FermentationSpec): string[] {
  const { usable, incomplete, implausible } = log;
  const notes = [
    `${countOf(usable, 'reading')} (${UNITS[unit].label}), put in order of time and smoothed so that stray ones do not count.`,
    hoursPerStep && `${time.name} is read as ${hoursPerStep === 1 ? 'hours' : 'days'}.`,
    usable > MOST_READINGS && `They were condensed to ${countOf(MOST_READINGS, 'median')}.`,
    incomplete > 0 && `Left out ${countOf(incomplete, 'row')} without a time or a gravity.`,
    implausible > 0 &&
      `Left out ${countOf(implausible, 'reading')} outside a specific gravity of ${PLAUSIBLE.join(' to ')}.`,
    spec.originalGravity === undefined && 'The original gravity is the start of the curve.',
    `Stable means a change of at most ${formatNumber(spec.tolerancePoints)} in ${formatSpan(spec.stableHours)}, in points of 0.001 specific gravity. ABV is 131.25 times the fall in specific gravity.`,
  ];
  return notes.flatMap((note) => note || []);
}
