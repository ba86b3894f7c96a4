import type { Data } from 'plotly.js';
import type { Queries } from '../../engine/queries';
import { formatNumber } from '../../lib/format';
import { BLUE } from '../palette';
import { ONE_GROUP, type Groups } from './groups';
import type { Placed } from './split';

/** A least-squares line, which is drawn from `x0` to `x1`. */
export interface Fit extends Placed {
  slope: number;
  intercept: number;
  count: number;
  x0: number;
  x1: number;
}

/** `points` is a bracketed query for a `Placed`, `x` and `y`. A series with one value of `x` has no line. */
export function fitLines(db: Queries, points: string): Promise<Fit[]> {
  return db.rows<Fit>(
    `select "group", panel, regr_slope(y, x) as slope, avg(y) - regr_slope(y, x) * avg(x) as intercept,
       count(*) as count, min(x) as x0, max(x) as x1
     from ${points} group by all having min(x) < max(x) order by all`,
  );
}

export function fitTrace({ group, slope, intercept, x0, x1 }: Fit, colours: Groups): Data {
  return {
    type: 'scatter',
    mode: 'lines',
    x: [x0, x1],
    y: [x0, x1].map((x) => intercept + slope * x),
    line: { color: colours === ONE_GROUP ? BLUE : colours.colours[group], width: 2.5 },
    legendgroup: String(group),
    showlegend: false,
    hovertext: `Fitted line: slope ${formatNumber(slope)}, intercept ${formatNumber(intercept)}`,
    hoverinfo: 'text',
  };
}
