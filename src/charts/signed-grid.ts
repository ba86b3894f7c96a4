import type { Data } from 'plotly.js';
import { axisTitled, shortLabel, type Figure } from './figure';
import { DIVERGING } from './palette';

export interface SignedGrid extends Pick<Figure, 'title' | 'description'> {
  rows: string[];
  columns: string[];
  columnTitle: string;
  /** By row, then column. They set the colour, and are what is printed unless there is `text`. */
  values: number[][];
  text?: string[][];
  /** The size of value at which the colour is full. */
  limit: number;
  scaleTitle: string;
}

const MOST_PRINTED_COLUMNS = 12;

/** A heatmap of values either side of zero. Cells are placed by number, so labels may repeat or look like dates. */
export function signedGrid({
  title,
  description,
  rows,
  columns,
  values,
  limit,
  ...grid
}: SignedGrid): Figure {
  const text =
    grid.text ?? values.map((row) => row.map((value) => value.toFixed(2).replace('-0.00', '0.00')));
  const axis = (labels: string[]) => ({
    tickvals: [...labels.keys()],
    ticktext: labels.map((label) => shortLabel(label, 22)),
    showgrid: false,
    fixedrange: true,
  });
  const trace = {
    type: 'heatmap',
    z: values,
    text,
    texttemplate: columns.length <= MOST_PRINTED_COLUMNS ? '%{text}' : '',
    hovertext: text.map((row, i) =>
      row.map((cell, j) => `${rows[i]}, ${grid.columnTitle.toLowerCase()} ${columns[j]}: ${cell}`),
    ),
    hoverinfo: 'text',
    colorscale: DIVERGING,
    zmin: -limit,
    zmax: limit,
    xgap: 2,
    ygap: 2,
    colorbar: axisTitled(grid.scaleTitle),
  };
  return {
    title,
    description,
    data: [trace as unknown as Data],
    layout: {
      xaxis: { ...axis(columns), ...axisTitled(grid.columnTitle) },
      yaxis: { ...axis(rows), autorange: 'reversed' },
    },
    height: Math.max(220, 70 + 24 * rows.length),
  };
}
