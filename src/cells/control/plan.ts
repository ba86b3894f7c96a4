// The options, resolved against the table's columns and with every open choice made.
import { requireColumn, requireNumeric } from '../../analysis/columns';
import { columnFacts } from '../../engine/column-facts';
import type { Queries } from '../../engine/queries';
import { isTemporal, type Column, type Table } from '../../engine/table';
import { countsItems, isCountChart, type Chart } from '../../stats/control/points';
import { NELSON_LENGTHS, RULE_SETS, RULES, validRules, type RuleSet } from '../../stats/control/rules';
import type { Design } from '../../stats/control/series';
import type { StudyRequest } from '../../stats/control/study';
import { checkOptions } from './checks';
import type { ControlSpec, Period } from './spec';
import { sizeColumnOf, suggestChart, suggestValue } from './suggest';

const DEFAULT_READINGS = 5;
const DEFAULT_ITEMS = 50;

export type Subgrouping =
  | { by: 'row' }
  | { by: 'column'; column: Column }
  | { by: 'size'; size: number }
  | { by: 'period'; period: Period };

export interface Plan {
  /** The options, less the baseline where limits are frozen. */
  spec: ControlSpec;
  design: Design;
  ruleSet: RuleSet;
  /** Why this chart was chosen, where the options name none. */
  suggestedBecause?: string;
  value: Column;
  order?: Column;
  subgrouping: Subgrouping;
  /** Count charts: the items or units behind each row. One, if absent. */
  size?: Column | number;
  by?: Column;
  stage?: Column;
  condition?: Column;
  capability?: StudyRequest;
}

/** The rules that the options ask for, whether or not the chart allows them. */
export function chosenRules({ rules, runLengths }: ControlSpec): RuleSet {
  const chosen: RuleSet =
    typeof rules === 'string'
      ? RULE_SETS[rules]
      : { rules: RULES.filter((rule) => rules.includes(rule)), lengths: NELSON_LENGTHS };
  const lengths = Object.entries(runLengths).filter(([, length]) => length !== undefined);
  return { rules: chosen.rules, lengths: { ...chosen.lengths, ...Object.fromEntries(lengths) } };
}

async function chooseValue(db: Queries, input: Table, spec: ControlSpec): Promise<Column> {
  const name = spec.value ?? suggestValue(await columnFacts(db, input))?.name;
  if (name === undefined)
    throw new Error(`"${input.name}" has no column of measurements or counts to chart.`);
  const column = requireColumn(input, name);
  return column.kind === 'boolean' ? column : requireNumeric(input, name);
}

function chooseSize(input: Table, spec: ControlSpec, chart: Chart, value: Column): Plan['size'] {
  if (!isCountChart(chart) || chart === 'c') return undefined;
  if (typeof spec.size === 'string') return requireNumeric(input, spec.size);
  return spec.size ?? (value.kind === 'boolean' ? undefined : sizeColumnOf(input, value));
}

function chooseSubgroups(
  input: Table,
  spec: ControlSpec,
  chart: Chart,
  hasSize: boolean,
): Pick<Plan, 'order' | 'subgrouping'> {
  const [order, column] = [spec.order, spec.subgroup].map((name) => optionalColumn(input, name));
  if (chart === 'individuals') return { order, subgrouping: { by: 'row' } };
  const isMonthly = chart === 'period-means' && !spec.subgroupSize && (!column || isTemporal(column));
  const period = spec.period ?? (isMonthly ? 'month' : undefined);
  if (period) {
    const time = [column, order, ...input.columns].find((other) => other && isTemporal(other));
    if (time) return { order: time, subgrouping: { by: 'period', period } };
    throw new Error(
      `Subgroups by ${period} need a column of dates, and "${input.name}" has none. Subgroup by a column or a number of rows.`,
    );
  }
  if (column) return { order, subgrouping: { by: 'column', column } };
  const needed = chart.startsWith('xbar')
    ? DEFAULT_READINGS
    : countsItems(chart) && !hasSize
      ? DEFAULT_ITEMS
      : 0;
  const size = spec.subgroupSize ?? needed;
  return { order, subgrouping: size ? { by: 'size', size } : { by: 'row' } };
}

const optionalColumn = (input: Table, name: string | undefined): Column | undefined =>
  name === undefined ? undefined : requireColumn(input, name);

export async function makePlan(db: Queries, input: Table, options: ControlSpec): Promise<Plan> {
  const spec = options.frozen ? { ...options, baseline: {} } : options;
  const value = await chooseValue(db, input, spec);
  const named = spec.chart ?? spec.frozen?.chart;
  const { chart, because } = named
    ? { chart: named, because: undefined }
    : await suggestChart(db, input, spec, value);
  const { sigmas, lambda, allowance, decisionInterval, lsl, usl, target } = spec;
  const { rules, lengths } = chosenRules(spec);
  const size = chooseSize(input, spec, chart, value);
  const hasSpecification = (lsl ?? usl) !== undefined && !isCountChart(chart);
  const plan: Plan = {
    spec,
    design: { chart, sigmas, lambda, allowance, decisionInterval, laney: spec.laney && isCountChart(chart) },
    ruleSet: { rules: rules.filter((rule) => validRules(chart).includes(rule)), lengths },
    suggestedBecause: because,
    value,
    size,
    ...chooseSubgroups(input, spec, chart, size !== undefined),
    by: optionalColumn(input, spec.by),
    stage: optionalColumn(input, spec.stageColumn),
    condition: optionalColumn(input, spec.baseline.column),
    capability: hasSpecification
      ? { lsl, usl, target, method: spec.capabilityMethod, intervals: spec.capabilityIntervals }
      : undefined,
  };
  checkOptions(plan);
  return plan;
}

export const periodOf = ({ subgrouping }: Plan): Period | undefined =>
  subgrouping.by === 'period' ? subgrouping.period : undefined;

/** The column whose values name the points. Without one, points go by their number. */
export function labelColumn({ subgrouping, order }: Plan): Column | undefined {
  if (subgrouping.by === 'column') return subgrouping.column;
  return subgrouping.by === 'size' ? undefined : order;
}

export const hasBaseline = ({ spec: { baseline } }: Plan): boolean =>
  (baseline.from ?? baseline.to ?? baseline.column) !== undefined;
