import type { LayoutAxis } from 'plotly.js';
import { axisTitled, type Figure } from '../../charts/figure';
import { ONE_GROUP, type Groups } from '../../charts/marks/groups';
import { lineAxis, lineTrace, positionOf, type LinePoint } from '../../charts/marks/line';
import { splitFigure } from '../../charts/marks/split';
import { BLUE, withOpacity } from '../../charts/palette';
import { isTemporal, type Column } from '../../engine/table';

export interface Lines {
  /** The result's column of times, under the name that its axis should have. */
  time: Column;
  groups: Groups;
  label: string;
  title: string;
  values: LinePoint[];
  /** `window` is such as "the last 7 days". */
  rolling?: { window: string; means: LinePoint[]; sds: LinePoint[] };
}

/** The measure, with its rolling mean over it. The rolling standard deviation has another scale, and a chart of its own. */
export function trendFigures({ time, groups, label, title, values, rolling }: Lines): Figure[] {
  const split = { colours: groups, panels: ONE_GROUP };
  // Both charts span the same times, though a standard deviation starts a point later.
  const times = values.map(({ x }) => x);
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const margin = (last - first) / 50;
  const at = (x: number) => positionOf(x, isTemporal(time) ? { ...time, kind: 'timestamp' } : time);
  const range: LayoutAxis['range'] = margin ? [at(first - margin), at(last + margin)] : undefined;
  const frame = (title: string, axis: string, height: number) => ({
    title,
    description: `Line chart: ${title}${groups.name && `, for each ${groups.name}`}.`,
    height,
    layout: { xaxis: { ...lineAxis(time), range }, yaxis: axisTitled(axis) },
  });
  const plain = (points: LinePoint[], look: Omit<Figure, 'data'>) =>
    splitFigure(split, points, (own, style) => [lineTrace(own, time, style)], look);
  if (!rolling) return [plain(values, frame(title, label, 340))];

  const isAlone = groups === ONE_GROUP;
  const faint = splitFigure(
    split,
    values,
    (own, { colour, name }) => [
      {
        ...lineTrace(own, time, { colour: withOpacity(colour, isAlone ? 0.55 : 0.2), name }),
        ...(isAlone ? { name: label } : { showlegend: false }),
      },
    ],
    frame(title, label, 340),
  );
  const means = splitFigure(
    split,
    rolling.means,
    (own, style) => {
      const look = isAlone ? { colour: BLUE, name: 'Rolling mean' } : style;
      const line = { color: look.colour, width: 2 };
      return [
        {
          ...lineTrace(own, time, look),
          mode: 'lines',
          line,
          name: look.name,
          ...(isAlone && { legendgroup: 'rolling' }),
        },
      ];
    },
    frame(`${title}, with the mean of ${rolling.window}`, label, 340),
  );
  const both = {
    ...means,
    data: [...faint.data, ...means.data],
    layout: { ...means.layout, showlegend: true },
  };
  if (rolling.sds.length === 0) return [both];
  return [
    both,
    plain(rolling.sds, frame(`Standard deviation of ${rolling.window}`, 'Standard deviation', 220)),
  ];
}
