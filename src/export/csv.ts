import type { Queries } from '../engine/queries';
import { ident } from '../engine/sql';
import { ROW_ID, type Relation } from '../engine/table';

const FORMULA_START = /^[=+\-@\t\r]/;

/** A spreadsheet would run text that starts like a formula. */
export const asPlainText = (text: string): string => (FORMULA_START.test(text) ? `'${text}` : text);

export function quoteField(text: string, separator: string): string {
  return /["\r\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const toCsvLine = (texts: string[]): string =>
  `${texts.map((text) => quoteField(asPlainText(text), ',')).join(',')}\r\n`;

/** Every row, in order. DuckDB builds the lines, and only their bytes pass through here. */
export async function toCsv(db: Queries, { relation, columns }: Relation): Promise<Blob> {
  const fields = columns.map(({ name, kind }) => {
    const text = `${ident(name)}::varchar`;
    if (kind !== 'text' && kind !== 'other') return `coalesce(${text}, '')`;
    const plain = `regexp_replace(${text}, '${FORMULA_START.source}', '''\\0')`;
    const quoted = `'"' || replace(${plain}, '"', '""') || '"'`;
    return `coalesce(if(regexp_matches(${text}, '^$|^\\s|\\s$|[",\\r\\n]'), ${quoted}, ${plain}), '')`;
  });
  // The byte-order mark tells Excel that the file is UTF-8.
  const pieces = [new Blob(['\ufeff', toCsvLine(columns.map(({ name }) => name))])];
  await db.batches(
    `select concat_ws(',', ${fields.join(', ')}) || e'\\r\\n' from ${relation} order by ${ROW_ID}`,
    ({ data, numRows }) => {
      const lines = data.children[0]!;
      const bytes = lines.values as Uint8Array<ArrayBuffer>;
      pieces.push(new Blob([bytes.subarray(0, (lines.valueOffsets as Int32Array)[numRows])]));
    },
  );
  return new Blob(pieces, { type: 'text/csv' });
}
