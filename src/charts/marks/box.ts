import type { Data } from 'plotly.js';
import type { Queries } from '../../engine/queries';
import { literal } from '../../engine/sql';
import type { Column, Relation } from '../../engine/table';
import { formatNumber } from '../../lib/format';
import { axisTitled, shortLabel, type Figure } from '../figure';
import { ACCENT, withOpacity } from '../palette';
import { groupsOf } from './groups';
import { finite, noteGaps, type Mark } from './mark';

export interface Box {
  label: string;
  colour: string;
  count: number;
  mean: number;
  q1: number;
  median: number;
  q3: number;
  /** Tukey's whiskers: the furthest values within 1.5 box lengths of the box. */
  low: number;
  high: number;
  outlierCount: number;
  /** The furthest of them, on either side. */
  outliers: number[];
}

export interface BoxOptions {
  value: Column;
  group?: Column;
  /** Colour each box as its group is coloured in other marks. */
  colourful?: boolean;
  /** Rarer groups than the first this many share one box. */
  mostBoxes?: number;
}

const MOST_BOXES = 24;
const OUTLIERS_A_SIDE = 40;

/** Box plots whose quartiles come from all rows. */
export async function boxMark(db: Queries, table: Relation, options: BoxOptions): Promise<Mark<Box>> {
  const groups = await groupsOf(db, table, options.group, options.mostBoxes ?? MOST_BOXES);
  const values = `(select ${groups.index} as g, ${finite(options.value)} as v from ${table.relation})`;
  const quartiles = await db.rows<{ g: number; count: number; mean: number; q: [number, number, number] }>(
    `select g, count(*) as count, avg(v) as mean, quantile_cont(v, [0.25, 0.5, 0.75]) as q
     from ${values} where v is not null group by g order by g`,
  );
  const drawn = quartiles.reduce((sum, { count }) => sum + count, 0);
  const notes = [...noteGaps(drawn, table.rowCount, [options.value]), ...groups.notes];

  const fences = quartiles.map(({ g, q: [q1, , q3] }) => {
    return `(${g}, ${literal(q1 - 1.5 * (q3 - q1))}::double, ${literal(q3 + 1.5 * (q3 - q1))}::double)`;
  });
  const whiskers = await db.rows<Pick<Box, 'low' | 'high' | 'outlierCount' | 'outliers'>>(
    `select min(v) filter (v >= lo) as low, max(v) filter (v <= hi) as high,
       count(*) filter (v < lo or v > hi) as "outlierCount",
       list_concat(min(v, ${OUTLIERS_A_SIDE}) filter (v < lo), max(v, ${OUTLIERS_A_SIDE}) filter (v > hi), []) as outliers
     from ${values} join (values ${fences.join(', ')}) as fences(g, lo, hi) using (g)
     where v is not null group by g order by g`,
  );
  const data = quartiles.map(({ g, count, mean, q: [q1, median, q3] }, index) => {
    const colour = options.colourful ? groups.colours[g]! : ACCENT;
    return { label: groups.labels[g]!, colour, count, mean, q1, median, q3, ...whiskers[index]! };
  });
  if (data.some((box) => box.outlierCount > box.outliers.length)) {
    notes.push(`Beyond each whisker, the furthest ${OUTLIERS_A_SIDE} values are drawn.`);
  }
  return { figure: boxFigure(data, options), data, notes };
}

/** Apart from the query, so that a caller can reorder or relabel the boxes. */
export function boxFigure(boxes: Box[], { value, group }: BoxOptions): Figure {
  const title = group ? `${value.name} by ${group.name}` : value.name;
  const medians = boxes.map(({ label, median }) => `${label} ${formatNumber(median)}`.trim());
  return {
    title,
    description: `Box plot of ${title}. Medians: ${medians.join('; ')}.`,
    data: boxes.flatMap(tracesOf),
    layout: {
      showlegend: false,
      xaxis: {
        ...axisTitled(group?.name ?? ''),
        tickvals: boxes.map((_, index) => index),
        ticktext: boxes.map(({ label }) => shortLabel(label)),
        range: [-0.6, boxes.length - 0.4],
        showgrid: false,
      },
      yaxis: { ...axisTitled(value.name), hoverformat: '.4~r' },
    },
  };
}

function tracesOf({ label, colour, q1, median, q3, low, high, outliers }: Box, x: number): Data[] {
  const box = {
    type: 'box',
    name: label,
    x: [x],
    q1: [q1],
    median: [median],
    q3: [q3],
    lowerfence: [low],
    upperfence: [high],
    width: 0.55,
    hoverinfo: 'y',
    line: { color: colour, width: 1.5 },
    fillcolor: withOpacity(colour, 0.18),
  } as Data;
  const marker = { color: withOpacity(colour, 0.6), size: 4 };
  return [
    box,
    { type: 'scatter', mode: 'markers', x: outliers.map(() => x), y: outliers, marker, hoverinfo: 'y' },
  ];
}
