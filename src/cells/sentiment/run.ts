import type { Remote } from 'comlink';
import type { SentimentWorker } from '../../compute/sentiment-worker';
import type { Queries } from '../../engine/queries';
import { ident } from '../../engine/sql';
import type { Column, Relation, Table } from '../../engine/table';
import { streamTexts } from '../../engine/text-batches';
import type { RunContext } from '../../runtime/context';
import type { Output } from '../../runtime/contract';
import { agreementWith } from './agreement';
import type { SentimentPlan } from './plan';
import { BARS, type Counts, type SentimentResult } from './result';

const COSTLY_ROWS = 200_000;

function scoreTexts(
  { db, pool, signal, progress }: RunContext<SentimentResult>,
  { relation, rowCount }: Table,
  column: Column,
) {
  return pool.run({ worker: 'sentiment', signal }, async (workers: Remote<SentimentWorker>[]) => {
    const found = {
      rowIds: new Uint32Array(rowCount),
      scores: new Float64Array(rowCount),
      words: new Uint32Array(rowCount),
    };
    const busy: Promise<void>[] = [];
    let [read, turn] = [0, 0];
    await streamTexts(db, { from: relation, value: ident(column.name) }, async (batch) => {
      const [at, worker] = [read, turn++ % workers.length];
      found.rowIds.set(batch.rowIds, at);
      progress('Reading the texts', (read += batch.rowIds.length) / rowCount);
      await busy[worker];
      busy[worker] = workers[worker]!.score(batch).then(({ scores, words }) => {
        found.scores.set(scores, at);
        found.words.set(words, at);
      });
    });
    await Promise.all(busy);
    return found;
  });
}

function barsOf(db: Queries, rows: Relation) {
  return db.rows<{ middle: number; texts: number }>(
    `select (floor(sentiment * ${BARS / 2}) + 0.5) / ${BARS / 2} as middle, count(*) as texts
     from (select sentiment from ${rows.relation} where sentiment_words > 0) group by middle order by middle`,
  );
}

export async function run(
  { input: table, text: column, rating }: SentimentPlan,
  context: RunContext<SentimentResult>,
): Promise<Output<SentimentResult>> {
  const { db } = context;
  const { rowIds, scores, words } = await context.remember(
    { key: column.name, costly: table.rowCount > COSTLY_ROWS },
    () => scoreTexts(context, table, column),
  );
  const found = await db.arrays(rowIds, { sentiment: scores, sentiment_words: words });
  const counts = await db.row<Counts>(
    `select count(*) as texts, count_if(sentiment > 0) as positive, count_if(sentiment < 0) as negative,
       count_if(sentiment_words = 0) as unscored, avg(sentiment) as mean from ${found.relation}`,
  );
  const { agreement, groups } = rating ? await agreementWith(db, table, found, rating) : {};
  const judged = agreement && {
    correlation: agreement.correlation,
    correlation_low: agreement.low,
    correlation_high: agreement.high,
    verdict: agreement.agrees ? 'signal' : 'no_signal',
  };
  const types = {
    ...{ texts: 'bigint', positive: 'bigint', negative: 'bigint', unscored: 'bigint', mean: 'double' },
    ...{ correlation: 'double', correlation_low: 'double', correlation_high: 'double', verdict: 'varchar' },
  };
  return {
    rows: await db.extend(table, found),
    tables: {
      summary: await db.records(types, [{ ...counts, ...judged }]),
      ...(groups && { agreement: groups }),
    },
    result: { counts, bars: await barsOf(db, found), agreement },
  };
}
