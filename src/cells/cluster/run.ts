import { featureSpace, type FeatureSpace } from '../../analysis/features';
import { namesOf } from '../../analysis/features/choose';
import { findColumn } from '../../engine/table';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { crossCountsSql } from './cross-table';
import { describeCluster } from './describe';
import { curvePointOf, fitClusters, type Fit } from './fit';
import type { Cluster, Clustering, ClusterResult } from './result';
import type { ClusterSpec } from './spec';
import { clusterTables } from './tables';
import { findingOf, notesOf, warningsOf } from './wording';

export async function runCluster(
  spec: ClusterSpec,
  context: RunContext<ClusterResult>,
): Promise<Outcome<ClusterResult>> {
  const { db, name } = context;
  const space = await featureSpace(spec, context, 1);
  const fit = await fitClusters(spec, space, context);
  const clustering = clusteringOf(fit, space);
  const rows = await db.extend(space.table, await db.arrays(fit.rowIds, { cluster: fit.clusters }));
  const tables = await clusterTables(db, spec, space, fit, clustering.clusters);
  if (spec.category !== undefined && findColumn(rows, spec.category)) {
    tables.crosstab = await db.table(crossCountsSql(rows, spec.category));
  }
  const map = {
    kind: 'embedding' as const,
    input: name,
    features: namesOf(space.features),
    scaling: spec.scaling,
    colour: 'cluster',
  };
  const isWorthMapping = fit.strength !== 'none' && space.features.length > 2;
  return {
    finding: findingOf(fit),
    verdict: fit.strength === 'none' ? 'nothing' : 'found',
    warnings: [...space.warnings, ...warningsOf(fit, space, clustering.clusters)],
    notes: [...space.notes, ...notesOf(spec, fit, space)],
    suggestions: isWorthMapping ? [{ label: 'See them on a similarity map', cell: map }] : [],
    rows,
    tables,
    result: { lastK: fit.points.at(-1)!.k, curve: fit.points.map(curvePointOf), clustering },
  };
}

function clusteringOf(
  { chosen, numbers, stability, tree }: Fit,
  { rows, features, components }: FeatureSpace,
): Clustering {
  const { sizes, means } = chosen.clusters;
  const clusters = sizes.map((size, label): Cluster => {
    const shifts = features.map(({ divisor }, column) => means[label * features.length + column]! * divisor);
    const contrast = features.map(({ deviation }, column) => shifts[column]! / deviation);
    return {
      number: numbers[label]!,
      size,
      share: size / rows,
      description: describeCluster(namesOf(features), contrast),
      centre: features.map(({ offset }, column) => offset + shifts[column]!),
      contrast,
      silhouettes: chosen.profiles[label]!,
      stability: stability.clusters[label]!,
    };
  });
  return {
    rows,
    clusters: clusters.sort((a, b) => a.number - b.number),
    stability: stability.overall,
    features,
    components: components.slice(0, 2),
    tree: tree && { top: tree, clusters: chosen.partition.sampleLabels!.map((label) => numbers[label]!) },
  };
}
