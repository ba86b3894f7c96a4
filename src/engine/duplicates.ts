import { identList } from './sql';
import { ROW_ID } from './table';

/**
 * SQL for the `ROW_ID` of each row that repeats an earlier one in these columns. Hashes pick the
 * candidates and values decide, so it is exact without holding every row as `select distinct` does.
 */
export function repeatedRowIds(relation: string, columnNames: readonly string[]): string {
  const columns = identList(columnNames);
  return `select ${ROW_ID} from ${relation}
    where hash(${columns}) in (select hash(${columns}) from ${relation} group by 1 having count(*) > 1)
    qualify row_number() over (partition by ${columns} order by ${ROW_ID}) > 1`;
}
