import { requireColumn } from '../../analysis/columns';
import { featureSpace, scoreSql, varianceShares, type FeatureSpace } from '../../analysis/features';
import {
  componentTitle,
  drawMap,
  labelColumn,
  selectRows,
  type DrawnMap,
  type MapPlan,
} from '../../analysis/map';
import { countOf, formatCount, formatPercent, listOf } from '../../lib/format';
import { MANY_COLUMNS } from '../../ml/projection/pca';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import type { PcaSpec } from './spec';

export interface DescribedComponent {
  variance: number;
  varianceRatio: number;
  cumulativeRatio: number;
  /** The share that it would hold if the columns were unrelated. */
  baselineRatio: number;
  weights: number[];
  /** Its correlation with each column. */
  loadings: number[];
}

export interface PcaResult {
  features: string[];
  components: DescribedComponent[];
  /** The numbers of the components on the map. */
  axes: [number, number];
  map: DrawnMap;
}

const ENOUGH_VARIANCE = 0.9;
/** Of many columns, the table of loadings holds this many components, and any more that have scores. */
const LOADED_COMPONENTS = 20;

export async function runPca(spec: PcaSpec, context: RunContext<PcaResult>): Promise<Outcome<PcaResult>> {
  const { db, name } = context;
  const space = await featureSpace(spec, context, 2);
  const { table, features } = space;
  const components = describeComponents(space);
  checkAxes(spec, components.length, features.length);

  const scored = components.slice(0, Math.max(spec.components, spec.x, spec.y));
  const loaded =
    features.length > MANY_COLUMNS
      ? components.slice(0, Math.max(LOADED_COMPONENTS, scored.length))
      : components;
  const scores = scored.map(({ weights }, index) => [`pc${index + 1}`, scoreSql(features, weights)] as const);
  const rows = await db.compute(table, Object.fromEntries(scores));
  const axis = (number: number) => ({ title: componentTitle(number, components), sql: `pc${number}` });
  const plan: MapPlan = {
    title: 'Rows on the principal components',
    x: axis(spec.x),
    y: axis(spec.y),
    colour: spec.colour === undefined ? undefined : requireColumn({ ...table, ...rows }, spec.colour),
    label: await labelColumn(db, table, spec.label),
  };
  context.progress('Drawing the rows');
  const map = await drawMap(db, rows, space.rows, plan);
  const selection = await selectRows(db, name, rows, plan, spec.selection);
  const isRelated = areRelated(space);
  return {
    finding: findingOf(space, components, isRelated),
    verdict: isRelated ? undefined : 'nothing',
    warnings: space.warnings,
    notes: [
      ...space.notes,
      ...(loaded.length < components.length
        ? [`${name}_loadings holds the first ${loaded.length} components.`]
        : []),
      ...map.notes,
      ...selection.notes,
    ],
    rows,
    tables: { ...(await tablesOf(context, space, components, loaded)), ...selection.tables },
    result: { features: features.map((feature) => feature.name), components, axes: [spec.x, spec.y], map },
  };
}

function checkAxes({ x, y }: PcaSpec, count: number, columns: number): void {
  if (x === y) throw new Error(`Both axes show component ${x}. Choose two different components.`);
  if (Math.max(x, y) > count)
    throw new Error(
      `There is no component ${Math.max(x, y)}: ${formatCount(columns)} columns ${count < columns ? 'give' : 'have'} only ${count}. Choose another axis.`,
    );
}

function describeComponents({ components, features, rows }: FeatureSpace): DescribedComponent[] {
  const shares = varianceShares(features);
  const baseline = shares.toSorted((a, b) => b - a);
  // With fewer rows than columns, even unrelated ones spread over no more components than there are rows.
  const leastShare = components.length < features.length ? 1 / (rows - 1) : 0;
  let cumulativeRatio = 0;
  return components.map((component, index) => ({
    ...component,
    cumulativeRatio: (cumulativeRatio = Math.min(1, cumulativeRatio + component.varianceRatio)),
    baselineRatio: Math.max(baseline[index]!, leastShare),
    loadings: component.weights.map(
      (weight, column) => weight * Math.sqrt(component.varianceRatio / shares[column]!),
    ),
  }));
}

/** Chance alone lifts the largest eigenvalue to about (1 + √(columns / rows))²: the Marchenko–Pastur edge. */
function areRelated({ relatedness, features, rows }: FeatureSpace): boolean {
  return relatedness > 1.05 * (1 + Math.sqrt(features.length / rows)) ** 2;
}

/** Null if the leading components of a wide table do not get that far. */
const countForEnough = (components: DescribedComponent[]): number | null =>
  components.findIndex(({ cumulativeRatio }) => cumulativeRatio >= ENOUGH_VARIANCE) + 1 || null;

function findingOf({ features }: FeatureSpace, components: DescribedComponent[], isRelated: boolean): string {
  const leading = components.slice(0, components.length > 2 ? 2 : 1);
  const baseline = leading.reduce((sum, { baselineRatio }) => sum + baselineRatio, 0);
  const subject = leading.length > 1 ? 'first two components hold' : 'first component holds';
  const held = `${subject} ${formatPercent(leading.at(-1)!.cumulativeRatio)} of the variance, against ${formatPercent(baseline)} for unrelated columns`;
  if (!isRelated)
    return `Nothing to sum up: these columns are barely more related than chance would make them. The ${held}.`;
  const sizes = components[0]!.loadings.map(Math.abs);
  const drivers = [...sizes.keys()]
    .filter((index) => sizes[index]! >= 0.75 * Math.max(...sizes))
    .sort((a, b) => sizes[b]! - sizes[a]!)
    .map((index) => features[index]!.name);
  const enough = countForEnough(components);
  const needed =
    components.length === features.length
      ? `${enough} of the ${components.length} components`
      : `${enough ? '' : 'more than '}${countOf(enough ?? components.length, 'component')}`;
  return `The ${held}. The first follows ${listOf(drivers, 4)}, and it takes ${needed} to reach 90%.`;
}

async function tablesOf(
  { db }: RunContext<PcaResult>,
  space: FeatureSpace,
  components: DescribedComponent[],
  loaded: DescribedComponent[],
) {
  const summary = {
    rows_used: space.rows,
    rows_skipped: space.table.rowCount - space.rows,
    components: components.length,
    components_for_90_percent: countForEnough(components),
    columns_related: areRelated(space),
  };
  return {
    summary: await db.records(
      {
        rows_used: 'bigint',
        rows_skipped: 'bigint',
        components: 'integer',
        components_for_90_percent: 'integer',
        columns_related: 'boolean',
      },
      [summary],
    ),
    components: await db.records(
      {
        component: 'integer',
        variance_ratio: 'double',
        cumulative_ratio: 'double',
        baseline_ratio: 'double',
        variance: 'double',
      },
      components.map(({ variance, varianceRatio, cumulativeRatio, baselineRatio }, index) => ({
        component: index + 1,
        variance_ratio: varianceRatio,
        cumulative_ratio: cumulativeRatio,
        baseline_ratio: baselineRatio,
        variance,
      })),
    ),
    loadings: await db.records(
      { component: 'integer', feature: 'varchar', weight: 'double', loading: 'double' },
      loaded.flatMap(({ weights, loadings }, index) =>
        space.features.map(({ name }, column) => ({
          component: index + 1,
          feature: name,
          weight: weights[column],
          loading: loadings[column],
        })),
      ),
    ),
  };
}
