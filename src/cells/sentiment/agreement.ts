import { finite } from '../../engine/finite-columns';
import type { Scope } from '../../engine/scope';
import { ROW_ID, type Column, type Relation } from '../../engine/table';
import { GROUPS, type Agreement } from './result';

const LEAST_CORRELATION = 0.1;

const rankOf = (value: string) =>
  `rank() over (order by ${value}) + (count(*) over (partition by ${value}) - 1) / 2`;

/** Spearman's correlation of sentiment with a rating, with the interval of Fieller, Hartley and Pearson (1957). */
export async function agreementWith(db: Scope, table: Relation, scored: Relation, rating: Column) {
  const pairs = `(select sentiment, rating, ${rankOf('sentiment')} as sentiment_rank, ${rankOf('rating')} as rating_rank
    from (select ${ROW_ID}, ${finite(rating, 'double')} as rating from ${table.relation})
    join ${scored.relation} using (${ROW_ID}) where rating is not null and sentiment_words > 0)`;
  const { count, rho } = await db.row<{ count: number; rho: number | null }>(
    `select count(*) as count, corr(sentiment_rank, rating_rank) as rho from ${pairs}`,
  );
  const correlation = count > 3 ? (rho ?? NaN) : NaN;
  const centre = Math.atanh(Math.max(-0.9999, Math.min(0.9999, correlation)));
  const margin = 1.96 * Math.sqrt(1.06 / (count - 3));
  const [low, high] = [Math.tanh(centre - margin), Math.tanh(centre + margin)];
  const agrees = low * high > 0 && Math.abs(correlation) >= LEAST_CORRELATION;

  const groups = await db.table(
    `select avg(rating) as rating, count(*) as texts, avg(sentiment) as sentiment, stddev(sentiment) / sqrt(count(*)) as std_error
     from ${pairs} group by floor((rating_rank - 1) * ${GROUPS} / ${count}) order by 1`,
  );
  const points = await db.rows<Agreement['points'][number]>(`from ${groups.relation}`);
  const agreement: Agreement = { rating: rating.name, correlation, low, high, agrees, points };
  return { agreement, groups };
}
