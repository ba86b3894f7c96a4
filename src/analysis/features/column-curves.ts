import { axisTitled, shortLabel, type Figure } from '../../charts/figure';

/** A heatmap has a line for each column. More than this, as in a spectrum, are drawn as curves. */
export const MOST_GRID_COLUMNS = 60;
const TICKS = 6;

interface ColumnCurves extends Pick<Figure, 'title' | 'description'> {
  columns: string[];
  curves: { name: string; values: number[]; colour: string }[];
  valueTitle: string;
}

/** One value for each column, along the columns in their order. */
export function columnCurves({ columns, curves, valueTitle, ...figure }: ColumnCurves): Figure {
  const tickvals = Array.from({ length: TICKS }, (_, tick) => Math.floor((tick * columns.length) / TICKS));
  return {
    ...figure,
    data: curves.map(({ name, values, colour }) => ({
      type: 'scatter',
      mode: 'lines',
      name,
      y: values,
      text: columns,
      hovertemplate: '%{text}: %{y:.2f}',
      line: { color: colour, width: 1.5 },
    })),
    layout: {
      xaxis: {
        ...axisTitled('Column'),
        tickvals,
        ticktext: tickvals.map((at) => shortLabel(columns[at]!, 12)),
      },
      yaxis: axisTitled(valueTitle),
    },
    height: 334,
  };
}
