import type { Data } from 'plotly.js';
import type { Scope } from '../../engine/scope';
import { isCategorical, type Column, type Relation } from '../../engine/table';
import { countOf, formatNumber } from '../../lib/format';
import { axisTitled, shortLabel } from '../figure';
import { AMOUNT, SEQUENTIAL } from '../palette';
import { widthFor } from '../room';
import { groupAxis } from './axis';
import { groupsOf, roomOnAxis } from './groups';
import { measureLabel, measuring, type Measure } from './measure';
import { notesOf, placeOf, splitFigure, splitOf, type Placed, type SplitMark } from './split';

export interface Square {
  x: string;
  y: string;
  value: number | null;
  count: number;
}

export interface HeatmapOptions extends Measure {
  x: Column;
  y: Column;
  facet?: Column;
  /** The most groups on each axis. */
  top?: number;
}

const MOST_SQUARES = 15_000;
/** The colour scale is about as wide as so many columns. */
const SCALE_COLUMNS = 4;

/** A measure for each pair of groups. */
export async function heatmapMark(
  db: Scope,
  table: Relation,
  options: HeatmapOptions,
): Promise<SplitMark<Square>> {
  const { x, y, facet, value } = options;
  const { source, measureBy } = await measuring(db, table, [x, y, facet], options);
  const split = await splitOf(db, source, { facet });
  const room = Math.floor(Math.sqrt(MOST_SQUARES / split.panels.labels.length)) - 1;
  const across = await groupsOf(db, source, x, Math.min(room, options.top ?? roomOnAxis(x)));
  const up = await groupsOf(db, source, y, Math.min(room, options.top ?? roomOnAxis(y)));
  const keys = `${across.index} as i, ${up.index} as j, ${placeOf(split)}`;
  const { cells, notes } = await measureBy<Placed & { i: number; j: number }>(keys, [
    across,
    up,
    split.panels,
  ]);
  const data = cells.map((cell) => ({ ...cell, x: across.labels[cell.i]!, y: up.labels[cell.j]! }));
  const values = data.flatMap((square) => square.value ?? []);
  const measure = measureLabel(options);

  const traceOf = (own: typeof data): Data => {
    const grid = <T>(entry: (square: Square) => T) => {
      const rows = up.labels.map(() => across.labels.map((): T | null => null));
      for (const square of own) rows[square.j]![square.i] = entry(square);
      return rows;
    };
    return {
      type: 'heatmap',
      z: grid((square) => square.value),
      hovertext: grid((square) => describe(square, value && measure)),
      hovertemplate: '%{hovertext}<extra></extra>',
      hoverongaps: false,
      colorscale: value ? SEQUENTIAL : AMOUNT,
      zmin: value ? Math.min(...values) : 0,
      zmax: Math.max(...values),
      showscale: own[0]!.panel === data[0]!.panel,
      showlegend: false,
      colorbar: axisTitled(shortLabel(measure)),
      xgap: 1,
      ygap: 1,
    } as unknown as Data;
  };
  const title = `${measure} by ${x.name} and ${y.name}`;
  const figure = splitFigure(split, data, (own) => [traceOf(own)], {
    title,
    description: `Heatmap of ${title}, from ${formatNumber(Math.min(...values))} to ${formatNumber(Math.max(...values))}.`,
    height: Math.max(300, (isCategorical(x) ? 220 : 140) + 16 * up.labels.length),
    leastWidth: widthFor(across.labels.length + SCALE_COLUMNS),
    panelHeight: 40 + 14 * up.labels.length,
    layout: {
      xaxis: groupAxis(x.name, across.labels),
      yaxis: groupAxis(y.name, up.labels, isCategorical(y) ? 'down' : 'along'),
    },
  });
  return { figure, data, notes: [...notes, ...across.notes, ...up.notes, ...notesOf(split)], split };
}

const describe = ({ x, y, value, count }: Square, measure: string | undefined): string =>
  `${x}, ${y}\n${measure ? `${measure}: ${formatNumber(value)}\n` : ''}${countOf(count, 'row')}`;
