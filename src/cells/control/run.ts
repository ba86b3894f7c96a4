import { requireRows } from '../../analysis/columns';
import { requireMagnitudes } from '../../analysis/magnitude';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { analyserFor } from './analyser';
import { compute } from './compute';
import { describeProblem, doubtsAbout } from './doubts';
import { describeChart, flaggedLabels, isIncapable } from './finding';
import { notesOn } from './notes';
import { makePlan } from './plan';
import { pointTables } from './point-tables';
import { makePoints, takeCensus } from './points';
import { checkCondition, checkCounts, readingsSql } from './readings';
import { isJudged, isUnstable, type ControlResult } from './result';
import { findSegments } from './segments';
import type { ControlSpec } from './spec';
import { summaryTables } from './summary-tables';

const EMPTY_BASELINE = 'No point lies in the baseline. Under More, check its range and its condition.';
const MOVING_LIMITS =
  'These limits move as rows arrive. Freeze them, so that new points are judged against fixed ones.';

export async function runControl(
  spec: ControlSpec,
  { name, db, pool, table, signal, progress, keep }: RunContext<ControlResult>,
): Promise<Outcome<ControlResult>> {
  const input = requireRows(table(spec.input));
  const plan = await makePlan(db, input, spec);
  const size = typeof plan.size === 'number' ? undefined : plan.size;
  await requireMagnitudes(db, input, [plan.value, size], 'squares');
  const readings = readingsSql(plan, input);
  await checkCondition(db, plan);
  await checkCounts(db, plan, readings);

  progress('Forming the points', 0.1);
  const points = await makePoints(db, plan, input, readings);
  const census = await takeCensus(db, plan, input, points, readings);
  if (census.baselinePoints === 0 && spec.limits.length === 0) throw new Error(EMPTY_BASELINE);
  const segments = await findSegments(db, plan, points);

  progress('Checking every point', 0.5);
  const count = input.rowCount - census.rowsLeftOut;
  const analyse = analyserFor(input, { keep, pool, signal });
  const analysis = await compute(db, analyse, { plan, points, segments, readings: { sql: readings, count } });
  const sections = segments.map((segment, index) => ({ ...segment, ...analysis.reports[index]! }));
  const { outcome } = sections[0]!;
  if (typeof outcome === 'string' && !sections.some(isJudged))
    throw new Error(describeProblem(outcome, plan));

  progress('Listing the violations', 0.8);
  const result = { plan, sections, ties: census.ties };
  const { rows, ...ofPoints } = await pointTables(db, result, analysis, { input, points, readings });
  return {
    finding: describeChart(
      result,
      await flaggedLabels(db, result, ofPoints.violations),
      census.excludedPoints,
    ),
    verdict: isUnstable(sections) || isIncapable(result) ? 'alarm' : 'found',
    warnings: [
      ...(input.live && spec.limits.length === 0 ? [MOVING_LIMITS] : []),
      ...doubtsAbout(result, census),
    ],
    notes: notesOn(result, census),
    suggestions: input.live && [
      {
        label: 'Log its alerts',
        cell: { kind: 'alerts', input: input.name, charts: [name], thresholds: [] },
      },
    ],
    rows,
    tables: { ...(await summaryTables(db, result)), ...ofPoints },
    provides: { chartedColumn: plan.value.name },
    result,
  };
}
