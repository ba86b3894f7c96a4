import type { TextBatch } from '../lib/text-batch';
import type { Queries } from './queries';
import { ROW_ID } from './table';

/** Streams a SQL expression as UTF-8 bytes, for a worker to decode. A gap is an empty text. */
export function streamTexts(
  db: Queries,
  { from, value }: { from: string; value: string },
  onBatch: (batch: TextBatch) => void | Promise<void>,
): Promise<void> {
  const sql = `select ${ROW_ID}::uinteger as id, coalesce((${value})::varchar, '') as text from ${from}`;
  return db.batches(sql, ({ numRows, data }) => {
    if (numRows === 0) return;
    const [ids, texts] = data.children;
    const offsets = (texts!.valueOffsets as Int32Array).slice(0, numRows + 1);
    // Copied, since posting a view would send the whole Arrow buffer behind it.
    const bytes = (texts!.values as Uint8Array).slice(0, offsets[numRows]);
    return onBatch({ rowIds: (ids!.values as Uint32Array).slice(0, numRows), offsets, bytes });
  });
}
