import { finite } from '../../engine/finite-columns';
import type { Queries } from '../../engine/queries';
import { literal } from '../../engine/sql';
import type { Column, Relation } from '../../engine/table';
import { countOf } from '../../lib/format';
import { kernelDensity, silverman, type Curve } from '../../stats/density';
import { axisTitled, inTemplate } from '../figure';
import { withOpacity } from '../palette';
import { extentOf, noteGaps, type Extent } from './mark';
import { notesOf, seriesCount, splitFigure, splitOf, type SplitMark, type SplitOptions } from './split';

export interface DensityOptions extends SplitOptions {
  x: Column;
}

const MOST_CURVE_POINTS = 6000;
const FINEST_CURVE = 512;
const FEW_ROWS = 10;

export async function densityMark(
  db: Queries,
  table: Relation,
  options: DensityOptions,
): Promise<SplitMark<Curve>> {
  const { x } = options;
  const split = await splitOf(db, table, options);
  const extent = await extentOf(db, table, x);
  const notes = [...noteGaps(extent.count, table.rowCount, [x]), ...notesOf(split)];
  const panels = split.panels.labels.length;
  const key = `(${split.colours.index}) * ${panels} + ${split.panels.index}`;
  const values = `(select ${key} as key, ${finite(x, 'double')} as v from ${table.relation})`;
  const curves = await curvesOf(db, values, x, extent, seriesCount(split));
  const data = [...curves].map(([key, curve]) => ({
    ...curve,
    group: Math.floor(key / panels),
    panel: key % panels,
  }));
  const thin = data.filter(({ rows }) => rows < FEW_ROWS).length;
  if (thin > 0) notes.push(`${countOf(thin, 'curve')} of under ${FEW_ROWS} rows: too few to show a shape.`);

  const figure = splitFigure(
    split,
    data,
    (own, { colour, name }) =>
      own.map(({ at, density }) => ({
        type: 'scatter',
        mode: 'lines',
        x: at,
        y: density,
        fill: 'tozeroy',
        fillcolor: withOpacity(colour, split.colours.labels.length > 3 ? 0.05 : 0.16),
        line: { color: colour, width: 1.75 },
        hovertemplate: `%{x:.4~r}<extra>${inTemplate(name)}</extra>`,
      })),
    {
      title: `Density of ${x.name}`,
      description: `Smoothed distribution of ${x.name} for ${countOf(extent.count, 'row')}.`,
      layout: { xaxis: axisTitled(x.name), yaxis: { ...axisTitled('Density'), rangemode: 'tozero' } },
    },
  );
  return { figure, data, notes, split };
}

/**
 * A density for each `key` of `values`, a bracketed query for `key` and `v`, from all of its rows. SQL shares
 * each row between the two nearest points of a fine grid (Wand, 1994), and only that grid is smoothed.
 */
export async function curvesOf(
  db: Queries,
  values: string,
  column: Column,
  { min, max }: Omit<Extent, 'count'>,
  curveCount: number,
): Promise<Map<number, Curve & { rows: number }>> {
  const size = Math.min(FINEST_CURVE, Math.floor(MOST_CURVE_POINTS / curveCount));
  const step = (max - min || Math.abs(min) || 1) / (4 * size);
  const grids = await db.rows<{ key: number; cells: number[]; counts: number[]; uppers: number[] }>(
    `select key, list(cell order by cell) as cells, list(n order by cell) as counts, list(total - n * cell order by cell) as uppers
     from (
       select key, floor(place)::integer as cell, count(*) as n, sum(place) as total
       from (select key, (v - ${literal(min)}) / ${literal(step)} as place from ${values}) group by key, cell
     ) where cell is not null group by key order by key`,
  );
  // Without a floor, whole numbers would each get a spike of their own.
  const leastBandwidth = Math.max(step, column.kind === 'integer' ? 0.55 : 0);
  const massesOf = ({ cells, counts, uppers }: (typeof grids)[number]) =>
    cells
      .flatMap((cell, index) => [
        { value: min + cell * step, weight: counts[index]! - uppers[index]! },
        { value: min + (cell + 1) * step, weight: uppers[index]! },
      ])
      .filter(({ weight }) => weight > 0);
  // A handful of rows show no shape, and their spike would flatten every other curve.
  const bandwidthForFew = (rows: number) =>
    silverman(
      grids.flatMap(massesOf).sort((a, b) => a.value - b.value),
      rows,
    );
  return new Map(
    grids.map((grid) => {
      const rows = grid.counts.reduce((sum, count) => sum + count);
      const least = Math.max(leastBandwidth, rows < FEW_ROWS && grids.length > 1 ? bandwidthForFew(rows) : 0);
      return [grid.key, { ...kernelDensity(massesOf(grid), size, least), rows }];
    }),
  );
}
