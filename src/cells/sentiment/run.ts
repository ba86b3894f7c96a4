import type { Remote } from 'comlink';
import { KIND_WORDS, requireColumn, requireNumeric, requireRows } from '../../analysis/columns';
import { axisTitled, type Figure } from '../../charts/figure';
import type { SentimentWorker } from '../../compute/sentiment-worker';
import { columnFacts } from '../../engine/column-facts';
import type { Queries } from '../../engine/queries';
import { ident } from '../../engine/sql';
import type { Column, Relation, Table } from '../../engine/table';
import { streamTexts } from '../../engine/text-batches';
import { countOf, formatCount, formatPercent } from '../../lib/format';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import type { SentimentSpec } from '.';
import { agreementWith } from './agreement';

const COSTLY_ROWS = 200_000;
const BARS = 20;

async function textColumn(db: Queries, table: Table, name: string | undefined): Promise<Column> {
  const column =
    name === undefined
      ? (await columnFacts(db, table)).find(({ role }) => role === 'text')
      : requireColumn(table, name);
  if (!column) throw new Error('Choose a column of text, such as reviews.');
  if (column.kind === 'text') return column;
  throw new Error(
    `"${column.name}" holds ${KIND_WORDS[column.kind]}, and this needs text. Choose another column.`,
  );
}

function scoreTexts(
  { db, pool, signal, progress }: RunContext<Figure[]>,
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

async function histogramOf(db: Queries, rows: Relation): Promise<Figure> {
  const bars = await db.rows<{ middle: number; texts: number }>(
    `select (floor(sentiment * ${BARS / 2}) + 0.5) / ${BARS / 2} as middle, count(*) as texts
     from (select sentiment from ${rows.relation} where sentiment_words > 0) group by middle order by middle`,
  );
  return {
    title: 'Sentiment',
    description: 'A histogram of the sentiment of the texts, from -1 (negative) to 1 (positive).',
    data: [
      {
        type: 'bar',
        x: bars.map(({ middle }) => middle),
        y: bars.map(({ texts }) => texts),
        width: 1.9 / BARS,
      },
    ],
    layout: { xaxis: { ...axisTitled('Negative to positive'), range: [-1, 1] }, yaxis: axisTitled('Texts') },
  };
}

export async function runSentiment(
  spec: SentimentSpec,
  context: RunContext<Figure[]>,
): Promise<Outcome<Figure[]>> {
  const { db } = context;
  const table = requireRows(context.table(spec.input));
  const column = await textColumn(db, table, spec.text);
  const rating = spec.rating === undefined ? undefined : requireNumeric(table, spec.rating);
  const { rowIds, scores, words } = await context.remember(
    { key: column.name, costly: table.rowCount > COSTLY_ROWS },
    () => scoreTexts(context, table, column),
  );
  const found = await db.arrays(rowIds, { sentiment: scores, sentiment_words: words });
  const counts = await db.row<Record<'texts' | 'positive' | 'negative' | 'unscored' | 'mean', number>>(
    `select count(*) as texts, count_if(sentiment > 0) as positive, count_if(sentiment < 0) as negative,
       count_if(sentiment_words = 0) as unscored, avg(sentiment) as mean from ${found.relation}`,
  );
  const { texts, positive, negative, unscored } = counts;
  const agreement = rating && (await agreementWith(db, table, found, rating));
  const types = {
    ...{ texts: 'bigint', positive: 'bigint', negative: 'bigint', unscored: 'bigint', mean: 'double' },
    ...{ correlation: 'double', correlation_low: 'double', correlation_high: 'double', verdict: 'varchar' },
  };
  const shares = `${formatPercent(positive / texts, 0)} of ${countOf(texts, 'text')} read as positive and ${formatPercent(negative / texts, 0)} as negative.`;
  return {
    finding: agreement ? `${shares} ${agreement.finding}` : shares,
    verdict: agreement && (agreement.summary.verdict === 'signal' ? 'found' : 'nothing'),
    warnings:
      unscored > texts / 2 ? ['Most texts hold no word of the lexicon, which knows only English.'] : [],
    notes: [
      'Words are scored by the AFINN lexicon, and a negation turns the next three. It knows no brewing: “bitter” counts against a beer.',
      ...(unscored > 0
        ? [
            `${formatCount(unscored)} of the texts are empty or hold no word of it; they score 0 and are left out of the charts and the agreement.`,
          ]
        : []),
    ],
    rows: await db.extend(table, found),
    tables: {
      summary: await db.records(types, [{ ...counts, ...agreement?.summary }]),
      ...(agreement && { agreement: agreement.table }),
    },
    result: [await histogramOf(db, found), ...(agreement ? [agreement.figure] : [])],
  };
}
