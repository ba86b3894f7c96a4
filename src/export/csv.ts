import { orderSql, type Sort } from '../engine/pager';
import type { Queries } from '../engine/queries';
import { ident, literal } from '../engine/sql';
import { type Column, type Relation } from '../engine/table';
import { USUAL_MARKERS } from '../import/values/missing';
import { LOCAL_TRUTHS } from '../import/values/truth';
import { toCsvLine } from '../lib/csv-line';
import { FORMULA_START, HARMLESS } from '../lib/formula-guard';

/** Text is quoted where it must be, and where a reader could take it for a number, a date, a truth value or a gap. */
const NEEDS_QUOTES = '^$|^\\s|\\s$|[",\\r\\n\\d]|(?i)^(true|false)$';
const QUOTED_WORDS = [...USUAL_MARKERS, ...LOCAL_TRUTHS.keys()].map(literal).join(', ');

function fieldSql({ name, kind }: Column): string {
  const text = `${ident(name)}::varchar`;
  if (kind !== 'text' && kind !== 'other') return `coalesce(${text}, '')`;
  const matches = (pattern: string) => `regexp_matches(${text}, ${literal(pattern)})`;
  const escaped = `replace(${text}, '"', '""')`;
  return `case when ${text} is null then ''
    when ${matches(FORMULA_START.source)} and not ${matches(HARMLESS.source)} then '"''' || ${escaped} || '"'
    when ${matches(NEEDS_QUOTES)} or ${text} in (${QUOTED_WORDS}) then '"' || ${escaped} || '"'
    else ${text} end`;
}

/** Every row, in order. DuckDB builds the lines, and only their bytes pass through here. */
export async function toCsv(db: Queries, { relation, columns }: Relation, sort?: Sort): Promise<Blob> {
  const fields = columns.map(fieldSql);
  // The byte-order mark tells Excel that the file is UTF-8.
  const pieces = [new Blob(['\ufeff', toCsvLine(columns.map(({ name }) => name))])];
  await db.batches(
    `select concat_ws(',', ${fields.join(', ')}) || e'\\r\\n' from ${relation} order by ${orderSql(sort)}`,
    ({ data, numRows }) => {
      const lines = data.children[0]!;
      const bytes = lines.values as Uint8Array<ArrayBuffer>;
      pieces.push(new Blob([bytes.subarray(0, (lines.valueOffsets as Int32Array)[numRows])]));
    },
  );
  return new Blob(pieces, { type: 'text/csv' });
}
