import type { Data } from 'plotly.js';
import { columnCurves, MOST_GRID_COLUMNS } from '../../analysis/features/column-curves';
import { axisTitled, type Figure } from '../../charts/figure';
import { MUTED, seriesColour, withOpacity } from '../../charts/palette';
import { signedGrid } from '../../charts/signed-grid';
import { countOf, formatFixed, formatNumber } from '../../lib/format';
import type { Branch } from '../../ml/cluster/dendrogram';
import type { Clustering } from './result';

export const clusterColour = (number: number): string => seriesColour(number - 1);

export function contrastFigure({ clusters, features }: Clustering): Figure {
  const description = clusters
    .map(({ number, description }) => `Cluster ${number}: ${description}.`)
    .join(' ');
  if (features.length > MOST_GRID_COLUMNS) {
    return columnCurves({
      title: 'How far each centre is from the average',
      description,
      columns: features.map(({ name }) => name),
      curves: clusters.map(({ number, contrast }) => ({
        name: `Cluster ${number}`,
        values: contrast,
        colour: clusterColour(number),
      })),
      valueTitle: 'Standard deviations',
    });
  }
  // Enough digits to tell the centres apart, even in a column such as gravity that barely leaves 1.
  const digits = features.map(({ offset, deviation }) =>
    Math.max(3, 2 + Math.ceil(Math.log10(Math.abs(offset) / deviation))),
  );
  return signedGrid({
    title: 'Centres, coloured by how far each is from the average',
    description,
    rows: features.map(({ name }) => name),
    columns: clusters.map(({ number }) => String(number)),
    columnTitle: 'Cluster',
    values: features.map((_, column) => clusters.map(({ contrast }) => contrast[column]!)),
    text: features.map((_, column) =>
      clusters.map(({ centre }) => formatNumber(centre[column], Math.min(15, digits[column]!))),
    ),
    limit: 2,
    scaleTitle: 'Standard deviations',
  });
}

/** Rousseeuw's plot: each cluster's rows from the best placed down, as tall as the cluster is large. */
export function silhouettePlot({ clusters }: Clustering): Figure {
  const gap = clusters.reduce((sum, { silhouettes }) => sum + silhouettes.rows, 0) / 50;
  let top = 0;
  const bands = clusters.map(({ number, silhouettes }) => {
    const from = top;
    top += silhouettes.rows + gap;
    return { number, from, ...silhouettes };
  });
  return {
    title: 'How well each row fits its cluster',
    description: `Mean silhouette of each cluster: ${bands.map(({ number, mean }) => `${number}, ${formatFixed(mean, 2)}`).join('; ')}.`,
    data: bands.map(({ number, from, rows, mean, outline }) => ({
      type: 'scatter',
      mode: 'lines',
      x: [0, ...outline, outline.at(-1) ?? 0, 0],
      y: [
        from,
        ...outline.map((_, index) => from + (rows * index) / Math.max(1, outline.length - 1)),
        from + rows,
        from + rows,
      ],
      fill: 'toself',
      fillcolor: withOpacity(clusterColour(number), 0.7),
      line: { color: clusterColour(number), width: 1 },
      hoveron: 'fills',
      hoverinfo: 'text',
      text: `Cluster ${number}: ${formatFixed(mean, 2)} on average`,
    })),
    layout: {
      showlegend: false,
      xaxis: { ...axisTitled('Silhouette (below 0: nearer another cluster)'), zeroline: true },
      yaxis: {
        ...axisTitled('Cluster'),
        tickvals: bands.map(({ from, rows }) => from + rows / 2),
        ticktext: bands.map(({ number }) => String(number)),
        autorange: 'reversed',
        showgrid: false,
      },
    },
  };
}

export function dendrogram({ top, clusters }: NonNullable<Clustering['tree']>): Figure {
  const leaves: Branch[] = [];
  const data: Data[] = [];
  /** Draws a branch, and returns where its top is and its cluster, if it lies within one. */
  const draw = (branch: Branch): { x: number; y: number; cluster?: number } => {
    if (!branch.children) return { x: leaves.push(branch) - 1, y: 0, cluster: clusters[branch.row] };
    const [left, right] = [draw(branch.children[0]), draw(branch.children[1])];
    const cluster = left.cluster === right.cluster ? left.cluster : undefined;
    data.push({
      type: 'scatter',
      mode: 'lines',
      x: [left.x, left.x, right.x, right.x],
      y: [left.y, branch.height, branch.height, right.y],
      line: { color: cluster ? clusterColour(cluster) : MUTED, width: 1.5 },
      hoverinfo: 'skip',
    });
    return { x: (left.x + right.x) / 2, y: branch.height, cluster };
  };
  draw(top);
  data.push({
    type: 'scatter',
    mode: 'markers',
    y: leaves.map(() => 0),
    marker: { color: leaves.map(({ row }) => clusterColour(clusters[row]!)), size: 7 },
    text: leaves.map(({ row, size }) => `${countOf(size, 'row')} of cluster ${clusters[row]}`),
    hoverinfo: 'text',
  });
  return {
    title: 'Dendrogram',
    description: `The last merges of Ward's tree over ${countOf(top.size, 'row')}, coloured by cluster.`,
    data,
    layout: {
      showlegend: false,
      xaxis: {
        ...axisTitled(`The top ${leaves.length} branches of ${countOf(top.size, 'row')}`),
        showticklabels: false,
        showgrid: false,
      },
      yaxis: axisTitled('Ward distance'),
    },
    height: 360,
  };
}
