import type { Queries } from '../../engine/queries';
import { literal } from '../../engine/sql';

export interface Quartiles {
  count: number;
  mean: number;
  q1: number;
  median: number;
  q3: number;
  /** Tukey's whiskers: the furthest values within 1.5 box lengths of the box. */
  low: number;
  high: number;
  outlierCount: number;
  /** The furthest of them, on either side. */
  outliers: number[];
}

type Whiskers = Pick<Quartiles, 'low' | 'high' | 'outlierCount' | 'outliers'>;

const OUTLIERS_A_SIDE = 40;
const MOST_OUTLIERS = 4000;

/** Exact quartiles and whiskers for each `key` of `values`, a bracketed query for a small whole `key` and a value `v`. */
export async function quartilesOf(db: Queries, values: string): Promise<(Quartiles & { key: number })[]> {
  const found = await db.rows<{
    key: number;
    count: number;
    mean: number;
    q: [number, number, number];
    low: number;
    high: number;
  }>(
    `select key, count(v) as count, avg(v) as mean, quantile_cont(v, [0.25, 0.5, 0.75]) as q, min(v) as low, max(v) as high
     from ${values} group by key having count(v) > 0 order by key`,
  );
  const boxes = found.map(({ q: [q1, median, q3], ...rest }) => ({
    ...rest,
    q1,
    median,
    q3,
    outlierCount: 0,
    outliers: [],
  }));
  const fenced = boxes
    .map((box) => ({ ...box, lo: box.q1 - 1.5 * (box.q3 - box.q1), hi: box.q3 + 1.5 * (box.q3 - box.q1) }))
    .filter(({ low, high, lo, hi }) => low < lo || high > hi);
  if (fenced.length === 0) return boxes;

  const fences = fenced.map(({ key, lo, hi }) => `(${key}, '${lo}'::double, '${hi}'::double)`);
  const aSide = literal(Math.min(OUTLIERS_A_SIDE, Math.ceil(MOST_OUTLIERS / 2 / fenced.length)));
  const whiskers = await db.rows<Whiskers & { key: number }>(
    `select key, min(if(v >= lo, v, null)) as low, max(if(v <= hi, v, null)) as high,
       count_if(v < lo or v > hi) as "outlierCount",
       list_concat(min(if(v < lo, v, null), ${aSide}), max(if(v > hi, v, null), ${aSide}), []) as outliers
     from ${values} join (values ${fences.join(', ')}) as fences(key, lo, hi) using (key) group by key`,
  );
  return boxes.map((box) => ({ ...box, ...whiskers.find(({ key }) => key === box.key) }));
}
