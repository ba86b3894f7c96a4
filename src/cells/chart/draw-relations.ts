import { requireNumeric } from '../../analysis/columns';
import { describePairs, formatR, PAIR_TYPES, pairsOf } from '../../analysis/correlated-pairs';
import { requireMagnitudes } from '../../analysis/magnitude';
import { hexbinMark } from '../../charts/marks/hexbin';
import { lineMark, positionOf } from '../../charts/marks/line';
import { pairsMark } from '../../charts/marks/pairs';
import type { Plane } from '../../charts/marks/plane';
import { scatterMark } from '../../charts/marks/scatter';
import { isTemporal, type Column } from '../../engine/table';
import { countOf, formatNumber } from '../../lib/format';
import { correlationPValue, isRelated, strengthOf } from '../../stats/correlation';
import { describeMeasure } from './describe-measure';
import { extremesOf, nameOf, numbers, tableOf, type Drawing, type Request } from './drawing';

// The charts that show how one column moves with another.

const MOST_PAIR_COLUMNS = 8;

export async function drawScatter({
  db,
  input,
  spec,
  x,
  y,
  colour,
  facet,
  label,
}: Request): Promise<Drawing> {
  const mark = await scatterMark(db, input, { x: x!, y: y!, colour, facet, label, fit: spec.fit });
  const rows = await tableOf(db, mark, {
    ...(label && { label: ['varchar', (point) => point.label] }),
    ...numbers('x', 'y', 'count'),
  });
  const fit =
    spec.fit && (await tableOf(db, { ...mark, data: mark.fits }, numbers('slope', 'intercept', 'count')));
  return { mark, ...describePlane(mark.plane, x!, y!), rows, tables: fit ? { fit } : {} };
}

export async function drawHexbin({ db, input, spec, x, y, value, facet }: Request): Promise<Drawing> {
  const mark = await hexbinMark(db, input, { x: x!, y: y!, value, facet, bins: spec.bins });
  const rows = await tableOf(db, mark, { ...numbers('x', 'y', 'count'), ...(value && numbers('mean')) });
  if (!value) return { mark, ...describePlane(mark.plane, x!, y!), rows };
  // The mean of a few rows is extreme by chance, so only the fuller hexagons speak.
  const typical = mark.data.map(({ count }) => count).sort((a, b) => a - b)[mark.data.length >> 1]!;
  const fuller = mark.data.filter(({ count }) => count >= typical);
  const [low, high] = extremesOf(fuller, ({ mean }) => mean!).map(({ mean }) => formatNumber(mean));
  return {
    mark,
    finding: `In hexagons of ${countOf(typical, 'row')} or more, the mean ${value.name} runs from ${low} to ${high}.`,
    rows,
  };
}

function describePlane(
  { r, count, x0, x1 }: Plane,
  x: Column,
  y: Column,
): Pick<Drawing, 'finding' | 'verdict'> {
  if (Number.isNaN(r)) {
    return {
      finding: `${(x0 === x1 ? x : y).name} does not vary here, so the two cannot be related.`,
      verdict: 'nothing',
    };
  }
  const strength = strengthOf(r, correlationPValue(r, count));
  const figures = `r = ${formatR(r)} over ${countOf(count, 'row')}`;
  if (isRelated(strength)) {
    return {
      finding: `${y.name} ${r > 0 ? 'rises' : 'falls'} as ${x.name} rises: a ${strength} correlation, ${figures}.`,
      verdict: 'found',
    };
  }
  const reason = strength === 'chance' ? 'could be chance' : 'is too weak to matter';
  return {
    finding: `${y.name} shows no straight-line link with ${x.name}: ${figures} ${reason}.`,
    verdict: 'nothing',
  };
}

export async function drawLine(request: Request): Promise<Drawing> {
  const { db, input, spec, x, y, colour, facet } = request;
  const mark = await lineMark(db, input, { x: x!, value: y, aggregate: spec.aggregate, colour, facet });
  const at = (point: { x: number }) =>
    isTemporal(x!) ? String(positionOf(point.x, x!)) : `${x!.name} ${formatNumber(point.x, 6)}`;
  const data = mark.data.map((point) => ({ ...point, value: point.y }));
  const trend = {
    kind: 'trend' as const,
    input: input.name,
    time: x!.name,
    value: y?.name,
    group: colour?.name,
  };
  return {
    mark,
    suggestions: y ? [{ label: 'Test whether it rises or falls', cell: trend }] : [],
    finding: await describeMeasure(request, y, data, (point) => nameOf(mark.split, point, at(point))),
    rows: await tableOf(
      db,
      { ...mark, data },
      { x: [isTemporal(x!) ? x!.kind : 'double', (point) => positionOf(point.x, x!)], ...numbers('value') },
    ),
  };
}

export async function drawPairs({ db, input, spec, colour }: Request): Promise<Drawing> {
  const columns = [...new Set(spec.columns.map((name) => requireNumeric(input, name)))];
  if (columns.length < 2 || columns.length > MOST_PAIR_COLUMNS) {
    throw new Error(
      `A pair plot takes 2 to ${MOST_PAIR_COLUMNS} columns of numbers, and this has ${columns.length}.`,
    );
  }
  await requireMagnitudes(db, input, columns, 'squares');
  await requireMagnitudes(db, input, [colour], 'sums');
  const mark = await pairsMark(db, input, { columns, colour });
  const measured = mark.data.map(({ i, j, r, count }) => ({
    a: columns[j]!.name,
    b: columns[i]!.name,
    r,
    count,
  }));
  const pairs = pairsOf(measured, 'pearson');
  return {
    mark,
    finding:
      pairs.length > 0 ? describePairs(pairs, 'pearson') : 'No two of these columns vary in the same rows.',
    verdict: pairs.some(({ strength }) => isRelated(strength)) ? 'found' : 'nothing',
    rows: await db.records(PAIR_TYPES, pairs),
  };
}
