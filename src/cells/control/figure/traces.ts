// The lines and marks of one panel of a control chart.
import type { Data } from 'plotly.js';
import { ACCENT, ALARM, MUTED, withOpacity } from '../../../charts/palette';
import type { Point, Span } from './drawn';

const MOST_WITH_DOTS = 250;
const MOST_WITH_RULE_NUMBERS = 30;

export type Read = (point: Point) => number | null | undefined;

export interface Panel {
  axis: 'y' | 'y2';
  lines: Read[];
  center: Read;
  lcl: Read;
  ucl: Read;
  /** The rules that a point breaks on this panel, as "1, 5". */
  rules: (point: Point) => string | null;
  hover: (point: Point, value: number | null | undefined) => string;
}

/** A level for each point, as steps that break between stages. */
export function levelTrace(panel: Panel, stages: Point[][], level: Read, line: object): Data {
  const steps = stages.flatMap((points) => {
    const corners = points.flatMap((point, index) => {
      const from = points[index - 1]?.point ?? point.point - 1;
      return [from + 0.5, point.point + 0.5].map((x) => ({ x, y: level(point) ?? null }));
    });
    const turns = corners.filter(
      ({ y }, index) => y !== corners[index - 1]?.y || y !== corners[index + 1]?.y,
    );
    return [...turns, { x: null, y: null }];
  });
  const [x, y] = [steps.map((step) => step.x), steps.map((step) => step.y)];
  return {
    type: 'scatter',
    mode: 'lines',
    x,
    y,
    yaxis: panel.axis,
    line,
    hoverinfo: 'skip',
    showlegend: false,
  };
}

export function limitTraces(panel: Panel, stages: Point[][]): Data[] {
  const limit = { color: ALARM, width: 1.2, dash: 'dash' };
  return [
    levelTrace(panel, stages, panel.center, { color: MUTED, width: 1.2 }),
    levelTrace(panel, stages, panel.lcl, limit),
    levelTrace(panel, stages, panel.ucl, limit),
  ];
}

function pointTrace(panel: Panel, points: Point[], read: Read) {
  return {
    type: 'scatter' as const,
    x: points.map(({ point }) => point),
    y: points.map((point) => read(point) ?? null),
    yaxis: panel.axis,
    customdata: points.map(({ id }) => id),
    hovertext: points.map((point) => panel.hover(point, read(point))),
    hoverinfo: 'text' as const,
  };
}

export function lineTraces(panel: Panel, points: Point[]): Data[] {
  const hasDots = points.length <= MOST_WITH_DOTS;
  return panel.lines.map((read) => ({
    ...pointTrace(panel, points, read),
    mode: 'lines+markers',
    line: { color: withOpacity(ACCENT, 0.8), width: hasDots ? 1.5 : 0.7 },
    marker: { color: ACCENT, size: hasDots ? 5 : 1 },
    showlegend: false,
  }));
}

/** Each kind of mark differs in shape as well as colour. */
export function markTraces(panel: Panel, points: Point[]): Data[] {
  const isBeyond = (point: Point) => panel.rules(point)?.startsWith('1');
  const furthest: Read = (point) =>
    panel.lines.map((read) => read(point) ?? NaN).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const kinds = [
    { name: 'Beyond a limit', symbol: 'diamond', color: ALARM, marked: points.filter(isBeyond) },
    {
      name: 'Unusual pattern',
      symbol: 'triangle-up',
      color: '#8c6bd8',
      marked: points.filter((point) => panel.rules(point) && !isBeyond(point)),
    },
    {
      name: 'Excluded',
      symbol: 'x',
      color: MUTED,
      marked: points.filter((point) => point.excluded_because !== null),
    },
  ] as const;
  const areFew = points.filter(panel.rules).length <= MOST_WITH_RULE_NUMBERS;
  return kinds
    .filter(({ marked }) => marked.length > 0)
    .map(({ name, symbol, color, marked }) => ({
      ...pointTrace(panel, marked, furthest),
      name,
      legendgroup: name,
      mode: areFew && symbol === 'triangle-up' ? 'text+markers' : 'markers',
      text: marked.map((point) => panel.rules(point)?.replaceAll(' ', '') ?? ''),
      textposition: 'top center',
      textfont: { size: 10 },
      cliponaxis: false,
      marker: { symbol, color, size: areFew ? 10 : 6 },
    }));
}

export const within = (points: Point[], { start, end }: Span): Point[] =>
  points.filter(({ id }) => id >= start && id < end);
