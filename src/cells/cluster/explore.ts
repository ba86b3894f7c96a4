import { requireColumn, requireNumeric } from '../../analysis/columns';
import { scoreSql } from '../../analysis/features';
import { componentTitle, drawMap, type DrawnMap } from '../../analysis/map';
import type { Figure } from '../../charts/figure';
import { boxFigure, boxMark } from '../../charts/marks/box';
import { scatterMark } from '../../charts/marks/scatter';
import { ON_DATA } from '../../charts/palette';
import { finite } from '../../engine/finite-columns';
import type { Queries } from '../../engine/queries';
import type { Column, Table } from '../../engine/table';
import { MOST_CLUSTERS } from '../../ml/cluster/method';
import { clusterColour } from './cluster-figures';
import type { Clustering } from './result';

// Charts of the labelled rows. The view asks for each when its tab is opened.

/** The cell's rows, less those that a gap left without a cluster. */
export function labelledRows(rows: Table, clustering: Clustering): Table {
  return {
    ...rows,
    relation: `(select * from ${rows.relation} where cluster is not null)`,
    rowCount: clustering.rows,
  };
}

export async function componentsMap(
  db: Queries,
  rows: Table,
  clustering: Clustering,
  label?: Column,
): Promise<DrawnMap> {
  const { features, components, clusters } = clustering;
  const [x, y] = components.map(({ weights }, index) => ({
    title: componentTitle(index + 1, components),
    sql: scoreSql(features, weights),
  }));
  const plan = {
    title: 'Clusters on the principal components',
    x: x!,
    y: y!,
    colour: requireColumn(rows, 'cluster'),
    label,
  };
  const { figure, notes } = await drawMap(db, rows, rows.rowCount, plan);
  const centres = clusters.map(({ number, centre }) => {
    const [x, y] = components.map(({ weights }) =>
      features.reduce(
        (sum, { offset, divisor }, column) => sum + (weights[column]! * (centre[column]! - offset)) / divisor,
        0,
      ),
    );
    return { cluster: number, x: x!, y: y! };
  });
  return { figure: withCentres(figure, centres), notes };
}

export async function columnsScatter(
  db: Queries,
  rows: Table,
  names: { x: string; y: string },
  label?: Column,
): Promise<DrawnMap> {
  const [x, y] = [requireNumeric(rows, names.x), requireNumeric(rows, names.y)];
  const { figure, notes } = await scatterMark(db, rows, {
    x,
    y,
    colour: requireColumn(rows, 'cluster'),
    label,
  });
  const centres = await db.rows<Centre>(
    `select cluster, avg(x) as x, avg(y) as y
     from (select cluster, ${finite(x, 'double')} as x, ${finite(y, 'double')} as y from ${rows.relation})
     where x is not null and y is not null group by cluster order by cluster`,
  );
  return { figure: withCentres(figure, centres), notes };
}

/** Box plots of a column, from the cluster with the lowest median `outcome` to that with the highest. */
export async function clusterBoxes(
  db: Queries,
  rows: Table,
  names: { compare: string; outcome: string },
): Promise<DrawnMap> {
  const [value, outcome] = [requireNumeric(rows, names.compare), requireNumeric(rows, names.outcome)];
  const options = { value, group: requireColumn(rows, 'cluster'), mostBoxes: MOST_CLUSTERS };
  const { data, notes } = await boxMark(db, rows, options);
  const order = await db.rows<{ label: string }>(
    `select cluster::varchar as label from (select cluster, ${finite(outcome, 'double')} as value from ${rows.relation})
     group by cluster order by median(value), avg(value), cluster`,
  );
  const boxes = order.flatMap(({ label }) => data.filter((box) => box.label === label));
  const figure = boxFigure(
    boxes.map((box) => ({ ...box, colour: clusterColour(Number(box.label)) })),
    options,
  );
  return { figure: { ...figure, title: `${figure.title}, in order of median ${outcome.name}` }, notes };
}

interface Centre {
  cluster: number;
  x: number;
  y: number;
}

function withCentres(figure: Figure, centres: Centre[]): Figure {
  const trace: Figure['data'][number] = {
    type: 'scatter',
    mode: 'text+markers',
    name: 'Centre',
    x: centres.map(({ x }) => x),
    y: centres.map(({ y }) => y),
    text: centres.map(({ cluster }) => String(cluster)),
    textfont: { color: ON_DATA.ink, size: 11 },
    marker: { size: 20, color: ON_DATA.paper, line: { color: ON_DATA.ink, width: 1.5 } },
    hovertemplate: 'Centre of cluster %{text}<br>%{x:.4~r}, %{y:.4~r}<extra></extra>',
  };
  return { ...figure, data: [...figure.data, trace] };
}
