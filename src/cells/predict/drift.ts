import { formatCount, formatFixed, formatPercent, listOf } from '../../lib/format';
import type { ColumnCheck } from './checks';

/** Drift is judged on the latest rows, so that a long calm past does not hide it. */
export const DRIFT_ROWS = 300;
const FEWEST_ROWS = 20;
/** In training standard deviations: Cohen's medium effect. */
const LEAST_SHIFT = 0.5;
/** In standard errors. Many columns are checked after every batch, so the bar is high. */
const LEAST_EVIDENCE = 4;
const LEAST_OUTSIDE_SHARE = 0.25;

function describe(
  { feature, kind, gaps, unreadable, outside, shift }: ColumnCheck,
  rows: number,
): string | [] {
  const known = rows - gaps - unreadable;
  const size = Math.abs(shift ?? 0);
  if (size >= LEAST_SHIFT && size * Math.sqrt(known) >= LEAST_EVIDENCE)
    return `${feature} is ${formatFixed(size, 1)} standard deviations ${shift! > 0 ? 'higher' : 'lower'}`;
  if (outside / rows < LEAST_OUTSIDE_SHARE) return [];
  const what =
    kind === 'number' ? 'is outside the training range' : 'has a category that the model does not know';
  return `${feature} ${what} in ${formatPercent(outside / rows, 0)} of them`;
}

/** `checks` are those of the latest `rows` rows. */
export function judgeDrift(checks: ColumnCheck[], rows: number): { hasDrifted: boolean; verdict: string } {
  if (checks.length === 0) return { hasDrifted: false, verdict: 'Drift is not checked in free text.' };
  if (rows < FEWEST_ROWS)
    return {
      hasDrifted: false,
      verdict: `Drift from the training data is checked from ${FEWEST_ROWS} rows on.`,
    };
  const worstFirst = checks.toSorted((a, b) => Math.abs(b.shift ?? 0) - Math.abs(a.shift ?? 0));
  const drifts = worstFirst.flatMap((check) => describe(check, rows));
  const latest = `The latest ${formatCount(rows)} rows`;
  return drifts.length === 0
    ? { hasDrifted: false, verdict: `${latest} look like the training data.` }
    : { hasDrifted: true, verdict: `${latest} have drifted from the training data: ${listOf(drifts, 3)}.` };
}
