import type { Data } from 'plotly.js';
import type { Queries } from '../../engine/queries';
import { ident, literal } from '../../engine/sql';
import { isNumeric, ROW_ID, type Column, type Relation } from '../../engine/table';
import { countOf, formatCount } from '../../lib/format';
import { axisTitled, inTemplate, shortLabel } from '../figure';
import { SEQUENTIAL, SERIES_COUNT } from '../palette';
import { groupsOf, ONE_GROUP, type Groups } from './groups';
import { finite, noteGaps, type Mark } from './mark';

/** A real row, which stands for `count` rows at its place. */
export interface Point {
  row: number;
  x: number;
  y: number;
  count: number;
  group: number;
  /** The value of a colour column that has too many values for groups. */
  shade: number | null;
  label: string | null;
}

export interface ScatterOptions {
  x: Column;
  y: Column;
  colour?: Column;
  /** Names a point on hover. */
  label?: Column;
}

/** Plotly draws each point as an SVG element, and more than this makes the page slow. */
const MOST_POINTS = 6000;

/** A large table is thinned on a grid and not sampled, so that no outlier is lost. */
export async function scatterMark(
  db: Queries,
  table: Relation,
  options: ScatterOptions,
): Promise<Mark<Point>> {
  const { x, y, colour, label } = options;
  const found = await groupsOf(db, table, colour, SERIES_COUNT);
  const shaded = colour && isNumeric(colour) && found.notes.length > 0 ? colour : undefined;
  const groups = shaded ? ONE_GROUP : found;
  const points = `(select * from (
    select ${ROW_ID} as row, ${finite(x)} as x, ${finite(y)} as y, ${groups.index} as "group",
      ${shaded ? finite(shaded) : 'null'} as shade, ${label ? `${ident(label.name)}::varchar` : 'null'} as label
    from ${table.relation}) where x is not null and y is not null)`;
  const extent = await db.row<Extent>(
    `select count(*) as count, min(x) as x0, max(x) as x1, min(y) as y0, max(y) as y1 from ${points}`,
  );
  const notes = [...noteGaps(extent.count, table.rowCount, [x, y]), ...groups.notes];

  const isThinned = extent.count > MOST_POINTS;
  const data = await db.rows<Point>(
    isThinned ? thinned(points, extent) : `select *, 1 as count from ${points} order by row`,
  );
  if (isThinned) {
    notes.push(
      `${countOf(extent.count, 'row')} are drawn as ${formatCount(data.length)} points: rows at one place share a point, which is stronger where they are many.`,
    );
  }
  const title = `${y.name} against ${x.name}`;
  const figure = {
    title,
    description: `Scatter plot of ${title} for ${countOf(extent.count, 'row')}${colour ? `, coloured by ${colour.name}` : ''}.`,
    height: 400,
    data: tracesOf(data, groups, options, shaded),
    layout: {
      xaxis: axisTitled(x.name),
      yaxis: axisTitled(y.name),
      showlegend: groups !== ONE_GROUP,
      legend: { title: { text: colour?.name } },
    },
  };
  return { figure, data, notes };
}

interface Extent {
  count: number;
  x0: number;
  x1: number;
  y0: number;
  y1: number;
}

/** Takes the finest of a few grids on which at most `MOST_POINTS` squares hold a row. */
function thinned(points: string, { x0, x1, y0, y1 }: Extent): string {
  const square = (value: string, low: number, high: number) =>
    `least(floor((${value} - ${literal(low)}) * ${literal(300 / (high - low || 1))}), 299)::integer`;
  // The row with the least hash stands for its square, so a group's share of points follows its share of rows.
  return `
    with fine as materialized (
      select ${square('x', x0, x1)} as i, ${square('y', y0, y1)} as j, count(*) as count,
        min(hash(row)) as draw, arg_min({row: row, x: x, y: y, "group": "group", shade: shade, label: label}, hash(row)) as point
      from ${points} group by i, j),
    grid as (
      select min(step) as step from (
        select step from fine, range(1, 5) as steps(step) group by step
        having count(distinct (i // step, j // step)) <= ${MOST_POINTS}))
    select unnest(arg_min(point, draw)), sum(count) as count from fine, grid
    group by i // step, j // step order by min(draw)`;
}

function tracesOf(
  points: Point[],
  groups: Groups,
  { x, y, colour }: ScatterOptions,
  shaded?: Column,
): Data[] {
  const mostCount = points.reduce((most, { count }) => Math.max(most, count), 1);
  const plainOpacity = points.length > 1000 ? 0.55 : 0.8;
  return groups.labels.map((name, group) => {
    const own = points.filter((point) => point.group === group);
    const opacity =
      mostCount === 1
        ? plainOpacity
        : own.map(({ count }) => 0.3 + (0.65 * Math.log(count)) / Math.log(mostCount));
    const colouring = shaded
      ? { color: own.map(({ shade }) => shade), colorscale: SEQUENTIAL, colorbar: axisTitled(shaded.name) }
      : { color: groups.colours[group] };
    const colourLine = colour
      ? `<br>${inTemplate(colour.name)}: ${shaded ? '%{marker.color:.4~r}' : inTemplate(name)}`
      : '';
    return {
      type: 'scatter',
      mode: 'markers',
      name: shortLabel(name),
      x: own.map((point) => point.x),
      y: own.map((point) => point.y),
      customdata: own.map(({ row }) => row),
      text: own.map(describePoint),
      hovertemplate: `%{text}<br>${inTemplate(x.name)}: %{x:.4~r}<br>${inTemplate(y.name)}: %{y:.4~r}${colourLine}<extra></extra>`,
      marker: { size: points.length > 1000 ? 5 : 7, opacity, ...colouring },
    };
  });
}

function describePoint({ row, label, count }: Point): string {
  const name = label === null ? `Row ${formatCount(row + 1)}` : shortLabel(label, 60);
  return count > 1 ? `${name} and ${formatCount(count - 1)} more` : name;
}
