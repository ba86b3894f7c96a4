import { transfer, type Remote } from 'comlink';
import type { Lead } from '../../../workers/model-lead';
import { buffersOf, streamNumbers } from '../../engine/numeric-batches';
import { ident } from '../../engine/sql';
import type { Relation } from '../../engine/table';
import { streamTexts } from '../../engine/text-batches';
import type { RunContext } from '../contract';
import type { Source } from './features';
import { codeSql, numberSql } from './sql';

export type Work = Pick<RunContext, 'db' | 'signal' | 'progress'>;

/** Streams a table's features to the lead worker, followed by the `extras`, which are SQL for numbers. */
export async function feed(
  { db, progress }: Work,
  lead: Remote<Lead>,
  { relation: from, rowCount }: Relation,
  sources: Source[],
  extras: string[] = [],
): Promise<void> {
  await lead.open(
    sources.map(({ plan }) => plan),
    rowCount,
  );
  const values = sources.flatMap(({ column, plan }) => {
    if (plan.kind === 'text') return [];
    return plan.kind === 'number' ? numberSql(column) : codeSql(column, plan.levels);
  });
  let read = 0;
  // The worker stores one batch while DuckDB reads the next.
  let stored: Promise<void> = Promise.resolve();
  await streamNumbers(db, { from, values: [...values, ...extras] }, async (batch) => {
    progress('Reading the rows', (read += batch.rowIds.length) / rowCount);
    await stored;
    stored = lead.addNumbers(transfer(batch, buffersOf(batch)));
  });
  await stored;
  for (const [index, { column, plan }] of sources.entries()) {
    if (plan.kind !== 'text') continue;
    read = 0;
    await streamTexts(db, { from, value: ident(column.name) }, (batch) => {
      progress(`Reading the words of ${column.name}`, (read += batch.rowIds.length) / rowCount);
      return lead.addTexts(index, batch);
    });
  }
}
