import { barMark, isLeftover } from '../../charts/marks/bar';
import { boxMark, type PlacedBox } from '../../charts/marks/box';
import { densityMark } from '../../charts/marks/density';
import { groupName } from '../../charts/marks/groups';
import { heatmapMark } from '../../charts/marks/heatmap';
import { histogramMark } from '../../charts/marks/histogram';
import type { SplitMark } from '../../charts/marks/split';
import { violinMark } from '../../charts/marks/violin';
import type { Column } from '../../engine/table';
import { partition } from '../../lib/partition';
import { extremesOf, nameOf, numbers, tableOf, type Drawing, type Request } from './drawing';
import { summariseMeasures } from './measures';
import type { Bins, Boxes, Peaks } from './result';

// The charts that count or measure rows in bins and groups.

const totalOf = (data: { count: number }[]): number => data.reduce((sum, { count }) => sum + count, 0);

export async function drawHistogram({ db, input, x, colour, facet, bins }: Request): Promise<Drawing> {
  const mark = await histogramMark(db, input, { x: x!, colour, facet, bins });
  const totals = partition(mark.data, ({ from }) => from).map((own) => ({
    label: own[0].label,
    count: totalOf(own),
  }));
  const [, fullest] = extremesOf(totals, ({ count }) => count);
  const summary: Bins = { of: 'bins', column: x!.name, ...mark.extent, binCount: mark.binCount, fullest };
  const rows = await tableOf(db, mark, {
    bin_from: ['double', ({ from }) => from],
    bin_to: ['double', ({ to }) => to],
    ...numbers('count'),
  });
  return { mark, summary, rows };
}

export async function drawDensity({ db, input, x, colour, facet }: Request): Promise<Drawing> {
  const mark = await densityMark(db, input, { x: x!, colour, facet });
  const peaks = mark.data.map((curve) => ({
    at: curve.at[curve.density.indexOf(Math.max(...curve.density))]!,
    name: nameOf(mark.split, curve),
  }));
  const summary: Peaks = {
    of: 'peaks',
    column: x!.name,
    curveCount: peaks.length,
    ends: extremesOf(peaks, ({ at }) => at),
  };
  const data = mark.data.flatMap(({ at, density, ...place }) =>
    at.map((x, index) => ({ ...place, x, density: density[index]! })),
  );
  return { mark, summary, rows: await tableOf(db, { ...mark, data }, numbers('x', 'density')) };
}

export const drawBox = (request: Request) => drawSpread(request, boxMark);
export const drawViolin = (request: Request) => drawSpread(request, violinMark);

async function drawSpread(
  { db, input, x, y, colour, facet, top }: Request,
  markOf: typeof violinMark,
): Promise<Drawing> {
  const mark = await markOf(db, input, { value: y!, group: x, colour, facet, mostBoxes: top });
  const rows = await tableOf(db, mark, {
    ...(x && { x: ['varchar', ({ label }) => label] }),
    ...numbers('count', 'mean', 'low', 'q1', 'median', 'q3', 'high'),
    outlier_count: ['bigint', ({ outlierCount }) => outlierCount],
  });
  return { mark, summary: summariseBoxes(mark, y!, x), rows };
}

function summariseBoxes({ data, split }: SplitMark<PlacedBox>, { name }: Column, x?: Column): Boxes {
  const boxes = data.map((box) => {
    const { q1, median, q3, label } = box;
    return { q1, median, q3, name: nameOf(split, box, groupName(x?.name, label)) };
  });
  return {
    of: 'boxes',
    column: name,
    boxCount: boxes.length,
    ends: extremesOf(boxes, ({ median }) => median),
    typicalLength: data.reduce((sum, { q1, q3, count }) => sum + count * (q3 - q1), 0) / totalOf(data),
  };
}

export async function drawBar(request: Request): Promise<Drawing> {
  const { db, input, x, y, colour, facet, aggregate, top } = request;
  const mark = await barMark(db, input, { x: x!, value: y, aggregate, colour, facet, top });
  const named = mark.data.filter(({ label }) => !isLeftover(label));
  return {
    mark,
    summary: await summariseMeasures(request, y, named.length > 0 ? named : mark.data, (bar) =>
      nameOf(mark.split, bar, groupName(x!.name, bar.label)),
    ),
    rows: await tableOf(db, mark, { x: ['varchar', ({ label }) => label], ...numbers('value', 'count') }),
  };
}

export async function drawHeatmap(request: Request): Promise<Drawing> {
  const { db, input, x, y, value, facet, aggregate, top } = request;
  const mark = await heatmapMark(db, input, { x: x!, y: y!, value, aggregate, facet, top });
  const named = mark.data.filter((square) => !isLeftover(square.x) && !isLeftover(square.y));
  const summary = await summariseMeasures(request, value, named.length > 0 ? named : mark.data, (square) =>
    nameOf(mark.split, square, groupName(x!.name, square.x), groupName(y!.name, square.y)),
  );
  const rows = await tableOf(db, mark, {
    x: ['varchar', (square) => square.x],
    y: ['varchar', (square) => square.y],
    ...numbers('value', 'count'),
  });
  return { mark, summary, rows };
}
