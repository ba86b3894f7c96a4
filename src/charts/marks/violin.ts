import type { Data } from 'plotly.js';
import type { Queries } from '../../engine/queries';
import type { Relation } from '../../engine/table';
import { withOpacity } from '../palette';
import { boxMark, boxTraces, figureOf, type BoxOptions, type PlacedBox } from './box';
import { curvesOf } from './density';
import type { SplitMark } from './split';

/** A narrow box plot inside its group's density, mirrored. All violins are equally wide. */
export async function violinMark(
  db: Queries,
  table: Relation,
  options: BoxOptions,
): Promise<SplitMark<PlacedBox>> {
  const { data, notes, split, labels, values } = await boxMark(db, table, options);
  const min = Math.min(...data.map(({ low, outliers }) => Math.min(low, ...outliers)));
  const max = Math.max(...data.map(({ high, outliers }) => Math.max(high, ...outliers)));
  const curves = await curvesOf(db, values, options.value, { min, max }, data.length);

  const outlineOf = ({ key, x, width }: PlacedBox) => {
    const { at, density } = curves.get(key)!;
    const scale = (0.5 * width) / Math.max(...density);
    const side = (sign: number) => density.map((height) => x + sign * scale * height);
    return { x: [...side(1), ...side(-1).reverse(), null], y: [...at, ...[...at].reverse(), null] };
  };
  const tracesOf = (boxes: PlacedBox[]): Data[] => {
    const outlines = boxes.map(outlineOf);
    const { colour } = boxes[0]!;
    const bodies: Data = {
      type: 'scatter',
      mode: 'lines',
      x: outlines.flatMap(({ x }) => x),
      y: outlines.flatMap(({ y }) => y),
      fill: 'toself',
      fillcolor: withOpacity(colour, 0.16),
      line: { color: withOpacity(colour, 0.7), width: 1 },
      hoverinfo: 'skip',
    };
    return [bodies, ...boxTraces(boxes, 0.16)];
  };
  return { figure: figureOf(data, labels, split, options, tracesOf), data, notes, split };
}
