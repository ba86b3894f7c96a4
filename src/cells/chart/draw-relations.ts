import { PAIR_TYPES, pairsOf } from '../../analysis/correlated-pairs';
import { hexbinMark } from '../../charts/marks/hexbin';
import { lineMark, positionOf, withSums } from '../../charts/marks/line';
import { pairsMark } from '../../charts/marks/pairs';
import type { Plane } from '../../charts/marks/plane';
import { scatterMark } from '../../charts/marks/scatter';
import { isTemporal, type Column } from '../../engine/table';
import { formatNumber } from '../../lib/format';
import { extremesOf, nameOf, numbers, tableOf, type Drawing, type Request } from './drawing';
import { summariseMeasures } from './measures';
import type { Correlation } from './result';

// The charts that show how one column moves with another.

export async function drawScatter({ db, input, x, y, colour, facet, label, fit }: Request): Promise<Drawing> {
  const mark = await scatterMark(db, input, { x: x!, y: y!, colour, facet, label, fit });
  const rows = await tableOf(db, mark, {
    ...(label && { label: ['varchar', (point) => point.label] }),
    ...numbers('x', 'y', 'count'),
  });
  const lines =
    fit && (await tableOf(db, { ...mark, data: mark.fits }, numbers('slope', 'intercept', 'count')));
  return { mark, summary: correlationIn(mark.plane, x!, y!), rows, tables: lines ? { fit: lines } : {} };
}

export async function drawHexbin({ db, input, x, y, value, facet, bins }: Request): Promise<Drawing> {
  const mark = await hexbinMark(db, input, { x: x!, y: y!, value, facet, bins });
  const rows = await tableOf(db, mark, { ...numbers('x', 'y', 'count'), ...(value && numbers('mean')) });
  if (!value) return { mark, summary: correlationIn(mark.plane, x!, y!), rows };
  // The mean of a few rows is extreme by chance, so only the fuller hexagons speak.
  const typical = mark.data.map(({ count }) => count).sort((a, b) => a - b)[mark.data.length >> 1]!;
  const fuller = mark.data.filter(({ count }) => count >= typical);
  const [low, high] = extremesOf(fuller, ({ mean }) => mean!);
  return {
    mark,
    summary: { of: 'hexagons', column: value.name, fewestRows: typical, low: low.mean!, high: high.mean! },
    rows,
  };
}

function correlationIn({ r, count, x0, x1 }: Plane, x: Column, y: Column): Correlation {
  return { of: 'correlation', x: x.name, y: y.name, r, count, xVaries: x0 !== x1 };
}

export async function drawLine(request: Request): Promise<Drawing> {
  const { db, input, x, y, colour, facet, aggregate } = request;
  const options = { x: x!, value: y, aggregate, colour, facet };
  const mark = await lineMark(db, input, options);
  const at = (point: { x: number }) =>
    isTemporal(x!) ? String(positionOf(point.x, x!)) : `${x!.name} ${formatNumber(point.x, 6)}`;
  const data = (await withSums(db, input, options, mark)).map((point) => ({ ...point, value: point.y }));
  return {
    mark,
    summary: await summariseMeasures(request, y, data, (point) => nameOf(mark.split, point, at(point))),
    rows: await tableOf(
      db,
      { ...mark, data },
      { x: [isTemporal(x!) ? x!.kind : 'double', (point) => positionOf(point.x, x!)], ...numbers('value') },
    ),
  };
}

export async function drawPairs({ db, input, columns, colour }: Request): Promise<Drawing> {
  const mark = await pairsMark(db, input, { columns, colour });
  const measured = mark.data.map(({ i, j, r, count }) => ({
    a: columns[j]!.name,
    b: columns[i]!.name,
    r,
    count,
  }));
  const pairs = pairsOf(measured, 'pearson');
  return { mark, summary: { of: 'pairs', pairs }, rows: await db.records(PAIR_TYPES, pairs) };
}
