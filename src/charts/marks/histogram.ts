import { finite } from '../../engine/finite-columns';
import type { Queries } from '../../engine/queries';
import type { Column, Relation } from '../../engine/table';
import { countOf, formatNumber } from '../../lib/format';
import { niceBins, type Bins } from '../../stats/bins';
import { axisTitled, inTemplate } from '../figure';
import { withOpacity } from '../palette';
import { binEdge, binIndex, binLabel, extentOf, MOST_POINTS, noteGaps, type Extent } from './mark';
import {
  notesOf,
  placeOf,
  seriesCount,
  splitFigure,
  splitOf,
  type Placed,
  type Split,
  type SplitMark,
  type SplitOptions,
} from './split';

/** The rows from `from` up to, but not including, `to`. */
export interface Bin extends Placed {
  from: number;
  to: number;
  label: string;
  count: number;
}

export interface HistogramOptions extends SplitOptions {
  x: Column;
  /** About this many. Edges are round numbers. */
  bins?: number;
}

export async function histogramMark(
  db: Queries,
  table: Relation,
  options: HistogramOptions,
): Promise<SplitMark<Bin> & { extent: Extent; binCount: number }> {
  const { x } = options;
  const split = await splitOf(db, table, options);
  const extent = await extentOf(db, table, x);
  const { count, min, max } = extent;
  const notes = [...noteGaps(count, table.rowCount, [x]), ...notesOf(split)];
  // Rice's rule. Rounding the edges can give half as many bins again.
  const wanted = options.bins ?? Math.min(60, Math.max(8, 2 * Math.cbrt(count)));
  const isWhole = x.kind === 'integer';
  const bins = niceBins(min, max, Math.min(wanted, MOST_POINTS / 2 / seriesCount(split)), isWhole);
  const data = await countBins(db, table, x, bins, split);

  // The bar of the whole number 5 stands over 5, and not between 5 and 6.
  const shift = isWhole ? -0.5 : 0;
  const figure = splitFigure(
    split,
    data,
    (own, { colour, name }) => [
      {
        type: 'bar',
        x: own.map(({ from, to }) => (from + to) / 2 + shift),
        y: own.map((bin) => bin.count),
        width: bins.width * 0.94,
        hovertext: own.map(({ label }) => label),
        hovertemplate: `%{hovertext}: %{y:,} rows<extra>${inTemplate(name)}</extra>`,
        marker: { color: withOpacity(colour, 0.85) },
      },
    ],
    {
      title: `Distribution of ${x.name}`,
      description: `Histogram of ${x.name} for ${countOf(count, 'row')}, in bins of ${formatNumber(bins.width)}.`,
      layout: { barmode: 'stack', xaxis: axisTitled(x.name), yaxis: axisTitled('Rows') },
    },
  );
  return { figure, data, notes, split, extent, binCount: bins.count };
}

/** Empty bins are left out. */
async function countBins(db: Queries, table: Relation, x: Column, bins: Bins, split: Split): Promise<Bin[]> {
  const counts = await db.rows<Placed & { bin: number | null; count: number }>(
    `select *, count(*) as count
     from (select ${placeOf(split)}, ${binIndex(finite(x, 'double'), bins)} as bin from ${table.relation})
     group by all order by all`,
  );
  // Gaps are dropped here, since DuckDB would work out each row's bin a second time to filter on it.
  const binned = counts.flatMap(({ bin, ...rest }) => (bin === null ? [] : { bin, ...rest }));
  return binned.map(({ bin, ...rest }) => ({
    ...rest,
    from: binEdge(bins, bin),
    to: binEdge(bins, bin + 1),
    label: binLabel(bins, bin, x),
  }));
}
