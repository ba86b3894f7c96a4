import { requireMagnitudes } from '../../analysis/magnitude';
import { axisTitled, type Figure } from '../../charts/figure';
import { ACCENT } from '../../charts/palette';
import { finite } from '../../engine/finite-columns';
import type { Scope } from '../../engine/scope';
import { ROW_ID, type Column, type Relation } from '../../engine/table';
import { formatFixed } from '../../lib/format';

const GROUPS = 10;
const LEAST_CORRELATION = 0.1;

const rankOf = (value: string) =>
  `rank() over (order by ${value}) + (count(*) over (partition by ${value}) - 1) / 2`;

function describe(
  name: string,
  { correlation, low, high }: Record<'correlation' | 'low' | 'high', number>,
  agrees: boolean,
) {
  if (Number.isNaN(correlation)) return `There are too few different values to compare with ${name}.`;
  const evidence = `rank correlation ${formatFixed(correlation, 2)}, 95% interval ${formatFixed(low, 2)} to ${formatFixed(high, 2)}, where unrelated columns give 0`;
  if (!agrees) return `Sentiment says nothing useful about ${name} (${evidence}).`;
  const size = Math.abs(correlation);
  const strength = size < 0.3 ? 'only weakly' : size < 0.6 ? 'moderately' : 'strongly';
  return `Sentiment ${correlation > 0 ? 'agrees with' : 'runs against'} ${name} ${strength} (${evidence}).`;
}

/** Spearman's correlation of sentiment with a rating, with the interval of Fieller, Hartley and Pearson (1957). */
export async function agreementWith(db: Scope, table: Relation, scored: Relation, rating: Column) {
  await requireMagnitudes(db, table, [rating], 'sums');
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
  const points = await db.rows<Record<'rating' | 'sentiment' | 'std_error', number>>(
    `from ${groups.relation}`,
  );
  const figure: Figure = {
    title: `Sentiment by ${rating.name}`,
    description: `Mean sentiment, with 95% intervals, in up to ${GROUPS} groups of rising ${rating.name}.`,
    data: [
      {
        type: 'scatter',
        mode: 'lines+markers',
        x: points.map((point) => point.rating),
        y: points.map((point) => point.sentiment),
        error_y: {
          type: 'data',
          array: points.map((point) => 1.96 * point.std_error),
          color: ACCENT,
          thickness: 1,
        },
        hovertemplate: '%{y:.2f} near %{x:.3~g}<extra></extra>',
      },
    ],
    layout: { xaxis: axisTitled(rating.name), yaxis: axisTitled('Mean sentiment') },
  };
  return {
    finding: describe(rating.name, { correlation, low, high }, agrees),
    summary: {
      correlation,
      correlation_low: low,
      correlation_high: high,
      verdict: agrees ? 'signal' : 'no_signal',
    },
    table: groups,
    figure,
  };
}
