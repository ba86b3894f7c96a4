import type { Data } from 'plotly.js';
import type { Scope } from '../../engine/scope';
import { isCategorical, type Column, type Relation } from '../../engine/table';
import { formatNumber, listOf } from '../../lib/format';
import { axisTitled, inTemplate, type Figure } from '../figure';
import { MUTED, withOpacity } from '../palette';
import { widthFor } from '../room';
import { groupAxis } from './axis';
import { groupsOf, MISSING, ONE_GROUP, OTHER, roomOnAxis } from './groups';
import { measureLabel, measuring, type Measure } from './measure';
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

export interface Bar extends Placed {
  /** Its place on the axis. */
  slot: number;
  label: string;
  value: number | null;
}

export interface BarOptions extends SplitOptions, Measure {
  x: Column;
  /** The most groups to show. */
  top?: number;
}

const MOST_BARS = 1500;

export async function barMark(
  db: Scope,
  table: Relation,
  options: BarOptions,
): Promise<SplitMark<Bar & { count: number }>> {
  const { x } = options;
  const { source, measureBy } = await measuring(db, table, [x, options.colour, options.facet], options);
  const split = await splitOf(db, source, options);
  const room = Math.floor(MOST_BARS / seriesCount(split));
  const groups = await groupsOf(db, source, x, Math.min(room, options.top ?? roomOnAxis(x)));
  const { cells, notes } = await measureBy<Placed & { slot: number }>(
    `${groups.index} as slot, ${placeOf(split)}`,
    [groups, split.colours, split.panels],
  );

  const order = groups.labels.map((_, slot) => slot);
  if (isCategorical(x) && seriesCount(split) === 1) {
    const height = (slot: number) =>
      (isLeftover(groups.labels[slot]!) ? null : cells.find((cell) => cell.slot === slot)?.value) ??
      -Number.MAX_VALUE;
    order.sort((a, b) => height(b) - height(a));
  }
  const data = cells
    .map((cell) => ({ ...cell, slot: order.indexOf(cell.slot), label: groups.labels[cell.slot]! }))
    .sort((a, b) => a.slot - b.slot);
  const figure = barFigure(data, split, {
    labels: order.map((slot) => groups.labels[slot]!),
    groupTitle: x.name,
    measureTitle: measureLabel(options),
    lieDown: isCategorical(x),
    stack: !options.value || ['count', 'sum'].includes(options.aggregate),
  });
  return { figure, data, notes: [...notes, ...groups.notes, ...notesOf(split)], split };
}

export const isLeftover = (label: string): boolean => label === OTHER || label === MISSING;

interface BarLook {
  labels: string[];
  groupTitle: string;
  measureTitle: string;
  /** Bars that lie down leave room for long labels. */
  lieDown: boolean;
  /** Only amounts that add up may be stacked. */
  stack?: boolean;
}

export function barFigure(
  bars: Bar[],
  split: Split,
  { labels, groupTitle, measureTitle, lieDown, stack }: BarLook,
): Figure {
  const isPlain = split.colours === ONE_GROUP;
  const [along, across] = lieDown ? ['y', 'x'] : ['x', 'y'];
  const title = `${measureTitle} by ${groupTitle}`;
  const barsInGroup = stack ? 1 : Math.max(1, split.colours.labels.length / 2.5);
  const heights = bars.map(({ label, value }) => `${formatNumber(value)} for ${label}`);
  const traceOf = (own: Bar[], { colour, name, group }: Placed & { colour: string; name: string }) =>
    ({
      type: 'bar',
      orientation: lieDown ? 'h' : 'v',
      offsetgroup: stack ? undefined : String(group),
      [along]: own.map(({ slot }) => slot),
      [across]: own.map(({ value }) => value),
      hovertext: own.map(({ label, value }) => `${label}: ${formatNumber(value, 6)}`),
      hovertemplate: `%{hovertext}<extra>${inTemplate(name)}</extra>`,
      ...(isPlain &&
        lieDown &&
        split.panels === ONE_GROUP && {
          text: own.map(({ value }) => formatNumber(value)),
          textposition: 'auto',
          textangle: 0,
          textfont: { size: 11 },
          // Black reads on the bars in both themes.
          insidetextfont: { color: '#000' },
        }),
      marker: {
        color: isPlain
          ? own.map(({ label }) => withOpacity(isLeftover(label) ? MUTED : colour, 0.85))
          : withOpacity(colour, 0.85),
      },
    }) as Data;
  return splitFigure(split, bars, (own, style) => [traceOf(own, style)], {
    title,
    description: `Bar chart of ${title}: ${listOf(heights, 24)}.`,
    height: lieDown
      ? Math.min(1400, (isPlain ? 70 : 110) + 24 * barsInGroup * Math.max(2, labels.length))
      : undefined,
    leastWidth: lieDown ? undefined : widthFor(labels.length),
    panelHeight: lieDown ? 40 + 15 * labels.length : undefined,
    layout: {
      barmode: stack ? 'relative' : 'group',
      bargap: 0.25,
      xaxis: lieDown ? axisTitled(measureTitle) : groupAxis(groupTitle, labels),
      yaxis: lieDown ? groupAxis('', labels, 'down') : axisTitled(measureTitle),
    },
  });
}
