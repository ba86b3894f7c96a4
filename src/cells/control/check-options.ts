// Options that contradict each other, each with its remedy.
import { REACH } from '../../analysis/magnitude';
import { foldName } from '../../engine/table';
import { varies } from '../../stats/control/moments';
import { hasMemory, isCountChart, type Chart } from '../../stats/control/points';
import { CHART_NAMES } from './names';
import type { Plan } from './plan';
import type { TypedLimits } from './spec';

function checkOrder(what: string, lower: number | undefined, upper: number | undefined): void {
  if (lower === undefined || upper === undefined || lower < upper) return;
  throw new Error(
    `The lower ${what} limit (${lower}) must be below the upper one (${upper}). Swap them, or clear one.`,
  );
}

function checkSizes(options: Record<string, unknown>): void {
  const most = Number(`1e${REACH.squares}`);
  for (const [name, value] of Object.entries(options)) {
    if (typeof value === 'number' && Math.abs(value) > most)
      throw new Error(`"${name}" must be between ${-most} and ${most}, but is ${value}.`);
  }
}

function checkTyped(chart: Chart, { center, sigma, lcl, ucl }: TypedLimits): void {
  checkSizes({ center, sigma, lcl, ucl });
  checkOrder('control', lcl, ucl);
  if (sigma !== undefined && sigma <= 0)
    throw new Error(`Sigma must be above zero, and ${sigma} was typed in.`);
  if (sigma !== undefined && center !== undefined && !varies(center, sigma))
    throw new Error(`A sigma of ${sigma} is too small to give limits around ${center} any width.`);
  if (hasMemory(chart) && (lcl ?? ucl) !== undefined) {
    throw new Error(
      `The limits of this chart follow from the centre and sigma. Type in those, and clear the limits.`,
    );
  }
  const level = center ?? (lcl === undefined || ucl === undefined ? undefined : (lcl + ucl) / 2);
  if (level === undefined || !isCountChart(chart)) return;
  if (chart === 'p' && level >= 1) throw new Error('Type the limits of a p chart as shares: 0.05 for 5%.');
  if (level <= 0) throw new Error('The centre line of a chart of counts must be above zero.');
}

function checkFrozen({ spec: { frozen }, design, value, subgrouping }: Plan): void {
  if (!frozen) return;
  const period = subgrouping.by === 'period' ? subgrouping.period : undefined;
  const isSame =
    frozen.chart === design.chart &&
    foldName(frozen.value) === foldName(value.name) &&
    frozen.period === period;
  if (isSame) return;
  const was = `${CHART_NAMES[frozen.chart]} of ${frozen.value}${frozen.period ? `, by ${frozen.period}` : ''}`;
  throw new Error(`The limits were frozen for another chart (${was}). Go back to it, or release the limits.`);
}

export function checkOptions(plan: Plan): void {
  const { spec, design, size, value, ruleSet } = plan;
  checkSizes({ lsl: spec.lsl, usl: spec.usl, target: spec.target, size });
  checkOrder('specification', spec.lsl, spec.usl);
  if (
    spec.target !== undefined &&
    (spec.target < (spec.lsl ?? -Infinity) || spec.target > (spec.usl ?? Infinity))
  ) {
    throw new Error(
      `The target (${spec.target}) lies outside the specification limits. Move it between them.`,
    );
  }
  checkFrozen(plan);
  for (const limits of spec.limits) checkTyped(design.chart, limits);
  if (typeof size === 'number' && size <= 0) throw new Error('The sample size must be above zero.');
  if (value.kind === 'boolean' && !isCountChart(design.chart)) {
    throw new Error(
      `"${value.name}" holds true or false. Choose a p chart, which draws the share that is true.`,
    );
  }
  if (ruleSet.rules.length === 0) {
    throw new Error('No rule that is valid for this chart is switched on. Under More, switch on rule 1.');
  }
  const unexplained = spec.exclusions.find(({ reason }) => reason.trim() === '');
  if (unexplained) throw new Error(`Give a reason for excluding the point at ${unexplained.at}.`);
  if (plan.stage && spec.stages.length > 0) {
    throw new Error('Stages come either from a column or from a list of starts. Clear one of the two.');
  }
}
