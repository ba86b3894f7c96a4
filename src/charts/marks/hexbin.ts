import type { Data } from 'plotly.js';
import { finite } from '../../engine/finite-columns';
import type { Queries } from '../../engine/queries';
import { literal } from '../../engine/sql';
import type { Column, Relation } from '../../engine/table';
import { countOf, formatNumber } from '../../lib/format';
import { partition } from '../../lib/partition';
import { axisTitled, inTemplate, shortLabel } from '../figure';
import { ACCENT, withOpacity } from '../palette';
import { MOST_POINTS, noteGaps } from './mark';
import { planeOf, withBoth, type Plane } from './plane';
import { shadeAt } from './shade';
import { notesOf, placeOf, splitFigure, splitOf, type Placed, type SplitMark } from './split';

export interface Hexagon extends Placed {
  /** Its centre. */
  x: number;
  y: number;
  count: number;
  mean: number | null;
}

export interface HexbinOptions {
  x: Column;
  y: Column;
  /** Colours each hexagon by this column's mean, and not by its count of rows. */
  value?: Column;
  facet?: Column;
  /** Hexagons across. */
  bins?: number;
}

/** The distances between the centres of one lattice. A second lattice lies halfway between. */
interface Lattice {
  dx: number;
  dy: number;
}

const CORNERS = [
  [0, 1 / 3],
  [0.5, 1 / 6],
  [0.5, -1 / 6],
  [0, -1 / 3],
  [-0.5, -1 / 6],
  [-0.5, 1 / 6],
] as const;
/** The corners, a break in the outline, and a point to hover on. */
const POINTS_A_HEXAGON = CORNERS.length + 2;
const SHADES = 24;
const rowsFor = (across: number): number => Math.ceil(across * 0.3);

export async function hexbinMark(
  db: Queries,
  table: Relation,
  options: HexbinOptions,
): Promise<SplitMark<Hexagon> & { plane: Plane }> {
  const { x, y, value, facet } = options;
  const split = await splitOf(db, table, { facet });
  const points = withBoth(
    `select ${finite(x, 'double')} as x, ${finite(y, 'double')} as y, ${value ? finite(value, 'double') : 'null::double'} as v, ${placeOf(split)}
     from ${table.relation} ${value ? `where ${finite(value, 'double')} is not null` : ''}`,
  );
  const plane = await planeOf(db, points, !value);
  const notes = [...noteGaps(plane.count, table.rowCount, value ? [x, y, value] : [x, y]), ...notesOf(split)];

  let across = options.bins ?? Math.min(40, Math.max(12, Math.round(2 * Math.cbrt(plane.count))));
  const room = MOST_POINTS / POINTS_A_HEXAGON / split.panels.labels.length;
  while (2 * (across + 1) * (rowsFor(across) + 1) > room) across--;
  const lattice = {
    dx: (plane.x1 - plane.x0 || 1) / across,
    dy: (plane.y1 - plane.y0 || 1) / rowsFor(across),
  };
  const data = await hexagonsOf(db, points, plane, lattice);

  const title = `${y.name} against ${x.name}`;
  const scale = scaleOf(data, value);
  const figure = splitFigure(
    split,
    data,
    (own) => [
      ...shapesOf(own, lattice, scale),
      hoverTrace(own, scale, options, own[0]!.panel === data[0]!.panel),
    ],
    {
      title,
      description: `${countOf(plane.count, 'row')} of ${title}, in hexagons coloured by ${value ? `their mean ${value.name}` : 'their number of rows'}.`,
      height: 440,
      tallest: 0.7,
      layout: {
        xaxis: { ...axisTitled(x.name), showgrid: false },
        yaxis: { ...axisTitled(y.name), showgrid: false },
      },
    },
  );
  return { figure, data, notes, split, plane };
}

/** Each row goes to the nearer of its two lattices' nearest centres (Carr and others, 1987). */
async function hexagonsOf(
  db: Queries,
  points: string,
  { x0, y0 }: Plane,
  { dx, dy }: Lattice,
): Promise<Hexagon[]> {
  const found = await db.rows<Omit<Hexagon, 'x' | 'y'> & { i: number; j: number }>(
    `with scaled as (
       select panel, v, (x - ${literal(x0)}) / ${literal(dx)} as u, (y - ${literal(y0)}) / ${literal(dy)} as w from ${points}),
     placed as (
       select panel, v, floor(u) as i, floor(w) as j, u - floor(u) - 0.5 as du, w - floor(w) - 0.5 as dw from scaled),
     sided as (select *, (abs(du) + 3 * abs(dw) > 1)::integer as is_corner from placed)
     select 0 as "group", panel, 2 * i + 1 + is_corner * sign(du) as i, 2 * j + 1 + is_corner * sign(dw) as j, count(*) as count, avg(v) as mean
     from sided group by 2, 3, 4 order by 2, 3, 4`,
  );
  return found.map(({ i, j, ...rest }) => ({ ...rest, x: x0 + (i * dx) / 2, y: y0 + (j * dy) / 2 }));
}

interface Scale {
  least: number;
  most: number;
  of: (hexagon: Hexagon) => number;
  colourAt: (share: number) => string;
}

/** Counts run from zero, so that an even spread looks even. */
function scaleOf(data: Hexagon[], value: Column | undefined): Scale {
  const of = ({ mean, count }: Hexagon) => mean ?? count;
  const most = Math.max(...data.map(of));
  if (value) return { least: Math.min(...data.map(of)), most, of, colourAt: shadeAt };
  return { least: 0, most, of, colourAt: (share) => withOpacity(ACCENT, 0.14 + 0.86 * share ** 0.7) };
}

/** Outlines and not markers, so that they tile at any size. A trace has one fill, hence one for each shade. */
function shapesOf(hexagons: Hexagon[], { dx, dy }: Lattice, { least, most, of, colourAt }: Scale): Data[] {
  const shadeOf = (hexagon: Hexagon) =>
    Math.round((SHADES * (of(hexagon) - least)) / (most - least || 1)) / SHADES;
  return partition(hexagons, shadeOf).map((alike) => ({
    type: 'scatter',
    mode: 'none',
    x: alike.flatMap(({ x }) => [...CORNERS.map(([along]) => x + 0.96 * along * dx), null]),
    y: alike.flatMap(({ y }) => [...CORNERS.map(([, up]) => y + 0.96 * up * dy), null]),
    fill: 'toself',
    fillcolor: colourAt(shadeOf(alike[0])),
    hoverinfo: 'skip',
  }));
}

/** Unseen points that carry the hover text and the colour bar. */
function hoverTrace(
  hexagons: Hexagon[],
  scale: Scale,
  { x, y, value }: HexbinOptions,
  showscale: boolean,
): Data {
  const measure = value ? `Mean ${value.name}` : 'Rows';
  const shares = Array.from({ length: SHADES + 1 }, (_, step) => step / SHADES);
  return {
    type: 'scatter',
    mode: 'markers',
    x: hexagons.map((hexagon) => hexagon.x),
    y: hexagons.map((hexagon) => hexagon.y),
    text: hexagons.map(
      ({ count, mean }) => countOf(count, 'row') + (value ? `\n${measure}: ${formatNumber(mean)}` : ''),
    ),
    hovertemplate: `%{text}<br>${inTemplate(x.name)}: %{x:.4~r}<br>${inTemplate(y.name)}: %{y:.4~r}<extra></extra>`,
    marker: {
      opacity: 0,
      color: hexagons.map(scale.of),
      cmin: scale.least,
      cmax: scale.most,
      colorscale: shares.map((share): [number, string] => [share, scale.colourAt(share)]),
      showscale,
      colorbar: axisTitled(shortLabel(measure)),
    },
  };
}
