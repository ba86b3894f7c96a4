// Which points of a chart are drawn. All are checked, but a screen has room for only so many.
import type { Queries } from '../../../engine/queries';
import { findColumn, ROW_ID, type Relation } from '../../../engine/table';

const MOST_DRAWN = 1000;
const STRETCHES = 300;

/** A row of the points table, with its label as text. */
export interface Point {
  id: number;
  group_name: string | null;
  point: number;
  label: string;
  size: number;
  value: number;
  plotted: number | null;
  lower_sum?: number | null;
  center: number | null;
  lcl: number | null;
  ucl: number | null;
  violation: boolean;
  rules: string | null;
  spread?: number | null;
  spread_center?: number | null;
  spread_lcl?: number | null;
  spread_ucl?: number | null;
  spread_violation?: boolean;
  baseline: boolean;
  /** Its place, from 1, in the list of exclusions. */
  exclusion: number | null;
  excluded_because: string | null;
}

/** Row ids of the points table: from `start` up to, but without, `end`. */
export interface Span {
  start: number;
  end: number;
}

export const POINT_COLUMNS = `${ROW_ID} as id, * exclude (${ROW_ID}) replace (label::varchar as label)`;

/** The stages of one group follow each other. */
export const spanOf = (stages: Span[]): Span => ({ start: stages[0]!.start, end: stages.at(-1)!.end });

export const isThinned = ({ start, end }: Span): boolean => end - start > MOST_DRAWN;

/** A long span keeps the extremes and the worst violation of each stretch, so that no peak is lost. */
export function drawnPoints(db: Queries, points: Relation, span: Span): Promise<Point[]> {
  const { start, end } = span;
  const shown = `(select * from ${points.relation} where ${ROW_ID} >= ${start} and ${ROW_ID} < ${end})`;
  if (!isThinned(span)) return db.rows<Point>(`select ${POINT_COLUMNS} from ${shown} order by id`);
  const keepers = [
    `arg_max(${ROW_ID}, plotted)`,
    `arg_min(${ROW_ID}, ${findColumn(points, 'lower_sum') ? 'lower_sum' : 'plotted'})`,
    `arg_max(${ROW_ID}, abs(plotted - center)) filter (violation)`,
    ...(findColumn(points, 'spread') ? [`arg_max(${ROW_ID}, spread)`, `arg_min(${ROW_ID}, spread)`] : []),
  ];
  const stretch = `(${ROW_ID} - ${start}) * ${STRETCHES} // ${end - start}`;
  return db.rows<Point>(
    `select ${POINT_COLUMNS} from ${shown} where ${ROW_ID} in (
       select unnest([${keepers.join(', ')}]) from ${shown} group by ${stretch}
       union all (select ${ROW_ID} from ${shown} where excluded_because is not null order by 1 limit ${MOST_DRAWN})
       union all values (${start}), (${end - 1})
     ) order by id`,
  );
}
