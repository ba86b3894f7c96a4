import { barMark, isLeftover } from '../../charts/marks/bar';
import { boxMark, type PlacedBox } from '../../charts/marks/box';
import { densityMark } from '../../charts/marks/density';
import { groupName } from '../../charts/marks/groups';
import { heatmapMark } from '../../charts/marks/heatmap';
import { histogramMark } from '../../charts/marks/histogram';
import type { SplitMark } from '../../charts/marks/split';
import { violinMark } from '../../charts/marks/violin';
import type { Column } from '../../engine/table';
import { countOf, formatNumber, formatPercent } from '../../lib/format';
import { partition } from '../../lib/partition';
import type { Suggestion } from '../../runtime/contract';
import { describeMeasure } from './describe-measure';
import { extremesOf, nameOf, numbers, tableOf, type Drawing, type Request } from './drawing';

// The charts that count or measure rows in bins and groups.

/** About a fifth of a standard deviation, as a share of a box's length. */
const ALIKE_WITHIN = 0.15;

const totalOf = (data: { count: number }[]): number => data.reduce((sum, { count }) => sum + count, 0);

export async function drawHistogram({ db, input, spec, x, colour, facet }: Request): Promise<Drawing> {
  const mark = await histogramMark(db, input, { x: x!, colour, facet, bins: spec.bins });
  const bins = partition(mark.data, ({ from }) => from).map((own) => ({
    label: own[0].label,
    count: totalOf(own),
  }));
  const [, fullest] = extremesOf(bins, ({ count }) => count);
  const { min, max, count } = mark.extent;
  const finding =
    min === max
      ? `${x!.name} is ${formatNumber(min)} in all ${countOf(count, 'row')}.`
      : `${x!.name} runs from ${formatNumber(min)} to ${formatNumber(max)}. The fullest bin, ${fullest.label}, holds ${formatPercent(fullest.count / count)} of ${countOf(count, 'row')}; an even spread would put ${formatPercent(1 / mark.binCount)} in each.`;
  const rows = await tableOf(db, mark, {
    bin_from: ['double', ({ from }) => from],
    bin_to: ['double', ({ to }) => to],
    ...numbers('count'),
  });
  return { mark, finding, rows };
}

export async function drawDensity({ db, input, x, colour, facet }: Request): Promise<Drawing> {
  const mark = await densityMark(db, input, { x: x!, colour, facet });
  const peakOf = ({ at, density }: (typeof mark.data)[number]) => at[density.indexOf(Math.max(...density))]!;
  const peaks = extremesOf(mark.data, peakOf).map((curve) => ({
    at: formatNumber(peakOf(curve), 3),
    name: nameOf(mark.split, curve),
  }));
  const finding =
    mark.data.length === 1
      ? `${x!.name} is densest near ${peaks[0]!.at}.`
      : `The peak of ${x!.name} lies between ${peaks.map(({ at, name }) => `${at} (${name})`).join(' and ')}.`;
  const data = mark.data.flatMap(({ at, density, ...place }) =>
    at.map((x, index) => ({ ...place, x, density: density[index]! })),
  );
  return { mark, finding, rows: await tableOf(db, { ...mark, data }, numbers('x', 'density')) };
}

export const drawBox = (request: Request) => drawSpread(request, boxMark);
export const drawViolin = (request: Request) => drawSpread(request, violinMark);

async function drawSpread(request: Request, markOf: typeof violinMark): Promise<Drawing> {
  const { db, input, spec, x, y, colour, facet } = request;
  const mark = await markOf(db, input, { value: y!, group: x, colour, facet, mostBoxes: spec.top });
  const rows = await tableOf(db, mark, {
    ...(x && { x: ['varchar', ({ label }) => label] }),
    ...numbers('count', 'mean', 'low', 'q1', 'median', 'q3', 'high'),
    outlier_count: ['bigint', ({ outlierCount }) => outlierCount],
  });
  return { mark, finding: describeBoxes(mark, y!, x), rows, suggestions: comparison(request) };
}

function describeBoxes({ data, split }: SplitMark<PlacedBox>, { name }: Column, x?: Column): string {
  const [low, high] = extremesOf(data, ({ median }) => median);
  if (data.length === 1) {
    return `The median of ${name} is ${formatNumber(low.median)}, and the middle half of its values lie from ${formatNumber(low.q1)} to ${formatNumber(low.q3)}.`;
  }
  if (low.median === high.median)
    return `The median of ${name} is ${formatNumber(low.median)} in every group.`;
  const length = data.reduce((sum, { q1, q3, count }) => sum + count * (q3 - q1), 0) / totalOf(data);
  const [from, to] = [low, high].map(
    (box) => `${formatNumber(box.median)} (${nameOf(split, box, groupName(x?.name, box.label))})`,
  );
  const judgement =
    high.median - low.median < ALIKE_WITHIN * length ? 'The groups are much alike: the' : 'The';
  return `${judgement} median of ${name} runs from ${from} to ${to}, while the middle half of a typical group spans ${formatNumber(length, 3)}.`;
}

export async function drawBar(request: Request): Promise<Drawing> {
  const { db, input, spec, x, y, colour, facet } = request;
  const mark = await barMark(db, input, {
    x: x!,
    value: y,
    aggregate: spec.aggregate,
    colour,
    facet,
    top: spec.top,
  });
  const named = mark.data.filter(({ label }) => !isLeftover(label));
  return {
    mark,
    finding: await describeMeasure(request, y, named.length > 0 ? named : mark.data, (bar) =>
      nameOf(mark.split, bar, groupName(x!.name, bar.label)),
    ),
    rows: await tableOf(db, mark, { x: ['varchar', ({ label }) => label], ...numbers('value', 'count') }),
    suggestions: comparison(request),
  };
}

export async function drawHeatmap(request: Request): Promise<Drawing> {
  const { db, input, spec, x, y, value, facet } = request;
  const mark = await heatmapMark(db, input, {
    x: x!,
    y: y!,
    value,
    aggregate: spec.aggregate,
    facet,
    top: spec.top,
  });
  const finding = await describeMeasure(request, value, mark.data, (square) =>
    nameOf(mark.split, square, groupName(x!.name, square.x), groupName(y!.name, square.y)),
  );
  const rows = await tableOf(db, mark, {
    x: ['varchar', (square) => square.x],
    y: ['varchar', (square) => square.y],
    ...numbers('value', 'count'),
  });
  return { mark, finding, rows };
}

function comparison({ input, x, y }: Request): Suggestion[] {
  if (!x || !y) return [];
  return [
    {
      label: 'Test whether the groups differ',
      cell: { kind: 'compare', input: input.name, value: y.name, group: x.name },
    },
  ];
}
