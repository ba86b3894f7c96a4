import type { Figure } from '../../charts/figure';
import { groupsOf } from '../../charts/marks/groups';
import { signedGrid } from '../../charts/signed-grid';
import type { Queries } from '../../engine/queries';
import { ident } from '../../engine/sql';
import type { Column, Relation } from '../../engine/table';
import { formatCount, formatPercent } from '../../lib/format';
import type { Cluster } from './result';

const MOST_VALUES = 20;

/** Every value of a category against every cluster. */
export function crossCountsSql(rows: Relation, category: string): string {
  return `select cluster, category, count(*) as row_count,
      count(*) / sum(count(*)) over (partition by cluster) as share_of_cluster,
      count(*) / sum(count(*)) over (partition by category) as share_of_category
    from (select cluster, ${ident(category)} as category from ${rows.relation} where cluster is not null)
    group by cluster, category order by cluster, row_count desc, category`;
}

/** The commonest values only. The colour shows where a value is commoner than the size of the cluster explains. */
export async function crossTable(
  db: Queries,
  rows: Relation,
  category: Column,
  clusters: Cluster[],
): Promise<{ figure: Figure; notes: string[] }> {
  const groups = await groupsOf(db, rows, category, MOST_VALUES);
  const found = await db.rows<{ value: number; cluster: number; count: number }>(
    `select value, cluster, count(*) as count
     from (select ${groups.index} as value, cluster from ${rows.relation}) group by value, cluster`,
  );
  const counts = groups.labels.map(() => clusters.map(() => 0));
  for (const { value, cluster, count } of found) counts[value]![cluster - 1] = count;
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const figure = signedGrid({
    title: `Rows by ${category.name} and cluster`,
    description: `Cross-table of ${category.name} against cluster.`,
    rows: groups.labels,
    columns: clusters.map(({ number }) => String(number)),
    columnTitle: 'Cluster',
    values: counts.map((row) => row.map((count, index) => 100 * (count / sum(row) - clusters[index]!.share))),
    text: counts.map((row) => row.map(formatCount)),
    limit: 60,
    scaleTitle: '% points above expected',
  });
  const total = sum(counts.flat());
  const named = groups.notes.length > 0 ? counts.slice(0, -1) : counts;
  const right = sum(clusters.map((_, index) => Math.max(...named.map((row) => row[index]!))));
  const guess = `Guessing ${category.name} from the cluster is right for ${formatPercent(right / total)} of rows, against ${formatPercent(Math.max(...named.map(sum)) / total)} for always guessing the commonest.`;
  return { figure, notes: [guess, ...groups.notes] };
}
