import { requireColumn } from '../../analysis/columns';
import { featureSpace, scoreSql, varianceShares, type FeatureSpace } from '../../analysis/features';
import { componentTitle, drawMap, selectRows, type MapPlan } from '../../analysis/map';
import { formatCount } from '../../lib/format';
import { MANY_COLUMNS } from '../../ml/projection/pca';
import type { RunContext } from '../../runtime/context';
import type { Output } from '../../runtime/contract';
import type { PcaPlan } from './plan';
import { countForEnough, type Components, type PcaResult } from './result';

/** Of many columns, the table of loadings holds this many components, and any more that have scores. */
const LOADED_COMPONENTS = 20;

export async function run(plan: PcaPlan, context: RunContext<PcaResult>): Promise<Output<PcaResult>> {
  const { db, name } = context;
  const { axes, colour, label } = plan;
  const space = await featureSpace(plan, context);
  const { table, features } = space;
  const components = describeComponents(space);
  checkAxes(axes, components.length, features.length);

  const scored = components.slice(0, plan.scores);
  const loaded =
    features.length > MANY_COLUMNS
      ? components.slice(0, Math.max(LOADED_COMPONENTS, scored.length))
      : components;
  const scores = scored.map(({ weights }, index) => [`pc${index + 1}`, scoreSql(features, weights)] as const);
  const rows = await db.compute(table, Object.fromEntries(scores));
  const axis = (number: number) => ({ title: componentTitle(number, components), sql: `pc${number}` });
  const mapPlan: MapPlan = {
    title: 'Rows on the principal components',
    x: axis(axes[0]),
    y: axis(axes[1]),
    colour: colour === undefined ? undefined : requireColumn({ ...table, ...rows }, colour),
    label,
  };
  context.progress('Drawing the rows');
  const map = await drawMap(db, rows, space.rows, mapPlan);
  const selection = await selectRows(db, name, rows, mapPlan, plan.selection);
  return {
    rows,
    tables: { ...(await tablesOf(context, space, components, loaded)), ...selection.tables },
    result: {
      features: features.map((feature) => feature.name),
      components,
      isRelated: areRelated(space),
      axes,
      biplot: plan.biplot,
      map,
      warnings: space.warnings,
      notes: [
        ...space.notes,
        ...(loaded.length < components.length
          ? [`${name}_loadings holds the first ${loaded.length} components.`]
          : []),
        ...map.notes,
        ...selection.notes,
      ],
    },
  };
}

function checkAxes([x, y]: PcaPlan['axes'], count: number, columns: number): void {
  if (Math.max(x, y) > count)
    throw new Error(
      `There is no component ${Math.max(x, y)}: ${formatCount(columns)} columns ${count < columns ? 'give' : 'have'} only ${count}. Choose another axis.`,
    );
}

function describeComponents({ components, features, rows }: FeatureSpace): Components {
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

async function tablesOf(
  { db }: RunContext<PcaResult>,
  space: FeatureSpace,
  components: Components,
  loaded: Components,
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
