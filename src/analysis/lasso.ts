import { literal } from '../engine/sql';

export type Polygon = [x: number, y: number][];

/** Each corner becomes a term of SQL, and DuckDB limits how deep an expression may be. */
export const MOST_CORNERS = 200;

/** A drawn outline, cut down to what is worth saving in a notebook. */
export function polygonOf(xs: readonly number[], ys: readonly number[]): Polygon {
  const step = Math.ceil(xs.length / MOST_CORNERS);
  const rounded = (value: number) => Number(value.toPrecision(5));
  return xs.flatMap((x, index): Polygon => (index % step === 0 ? [[rounded(x), rounded(ys[index]!)]] : []));
}

/** SQL for whether a point is inside: a ray from it to the right crosses an odd number of edges. */
export function insideSql(polygon: Polygon, x: string, y: string): string {
  const crossings = polygon.flatMap(([x0, y0], index) => {
    const [x1, y1] = polygon[(index + 1) % polygon.length]!;
    if (y0 === y1) return [];
    const spans = `${y} >= ${literal(Math.min(y0, y1))} and ${y} < ${literal(Math.max(y0, y1))}`;
    const edge = `${literal(x0)} + (${y} - ${literal(y0)}) * ${literal((x1 - x0) / (y1 - y0))}`;
    return `if(${spans}, (${x} < ${edge})::integer, 0)`;
  });
  return `(${crossings.join(' + ') || '0'}) % 2 = 1`;
}
