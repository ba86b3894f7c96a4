import type { Source } from '../../analysis/model/feed';
import { codeSql, usableNumberSql, numberSql } from '../../analysis/model/sql';
import type { Queries } from '../../engine/queries';
import { ident, literal } from '../../engine/sql';
import type { Relation } from '../../engine/table';
import type { Model } from '../../ml/model';

/** How one column of new rows compares with the training rows. */
export type ColumnCheck = {
  feature: string;
  kind: 'number' | 'category';
  gaps: number;
  /** Values that are there, but are not finite numbers. */
  unreadable: number;
  /** Beyond the training range, or a category that the model has no column for. */
  outside: number;
  /** How far the mean is from the training mean, in training standard deviations. */
  shift: number | null;
};

type Figures = [gaps: number, unreadable: number, outside: number, mean: number | null];

export async function checkColumns(
  db: Queries,
  rows: Relation,
  sources: Source[],
  { pipeline }: Model,
): Promise<ColumnCheck[]> {
  const checked = pipeline.encodings.flatMap((encoding, at) => {
    const { column, plan } = sources[at]!;
    const name = ident(column.name);
    const count = (condition: string) => `count(case when ${condition} then 1 end)`;
    const gaps = count(`${name} is null`);
    if (encoding.kind === 'category' && plan.kind === 'category') {
      return {
        encoding,
        sql: [gaps, '0', count(`${codeSql(column, plan.levels)} = ${plan.levels.length}`), 'null'],
      };
    }
    if (encoding.kind !== 'number') return [];
    const value = usableNumberSql(numberSql(column));
    // A large table is trained in single precision, which moves its ends by a hair.
    const [low, high] = [
      encoding.min - 1e-7 * Math.abs(encoding.min),
      encoding.max + 1e-7 * Math.abs(encoding.max),
    ];
    const outside = count(`${value} not between ${literal(low)} and ${literal(high)}`);
    return { encoding, sql: [gaps, `count(${name}) - count(${value})`, outside, `avg(${value})`] };
  });
  const lists = checked.map(({ sql }) => `[${sql.join(', ')}]::double[]`);
  if (lists.length === 0) return [];
  const { figures } = await db.row<{ figures: Figures[] }>(
    `select [${lists.join(', ')}] as figures from ${rows.relation}`,
  );
  return checked.map(
    ({ encoding }: { encoding: Exclude<Model['pipeline']['encodings'][number], { kind: 'text' }> }, at) => {
      const [gaps, unreadable, outside, mean] = figures[at]!;
      const shift =
        encoding.kind === 'number' && encoding.sd > 0 && mean !== null
          ? (mean - encoding.mean) / encoding.sd
          : null;
      return { feature: encoding.name, kind: encoding.kind, gaps, unreadable, outside, shift };
    },
  );
}
