import { aggregatePhrase } from '../../engine/aggregates';
import { finite } from '../../engine/finite-columns';
import type { Column } from '../../engine/table';
import { countOf, formatCount, formatNumber } from '../../lib/format';
import { extremesOf, type Request } from './drawing';

/** A mean of fewer rows is named with their number. */
const FEW_ROWS = 10;
/** As in Compare groups, a gap matters from a fifth of a standard deviation. */
const ALIKE_WITHIN = 0.2;
/** Enough for a yardstick, and far quicker than another pass over millions. */
const YARDSTICK_ROWS = 100_000;

interface Measured {
  value: number | null;
  /** The rows behind it, where that is known. */
  count?: number;
}

/** Sets the gap between two averages beside the spread of single rows, if it is small. */
async function judgeGap({ db, input }: Request, column: Column, gap: number): Promise<string> {
  const { sd } = await db.row<{ sd: number | null }>(
    `select stddev_samp(${finite(column, 'double')}) as sd from (from ${input.relation} limit ${YARDSTICK_ROWS})`,
  );
  if (!sd || gap >= ALIKE_WITHIN * sd) return '';
  const rows = input.rowCount > YARDSTICK_ROWS ? `the first ${formatCount(YARDSTICK_ROWS)} rows` : 'the rows';
  return ` That is too little to matter: ${rows} have a standard deviation of ${formatNumber(sd, 3)}.`;
}

/** The finding of a chart that measures `column`, or counts rows, in groups. */
export async function describeMeasure<Datum extends Measured>(
  request: Request,
  column: Column | undefined,
  data: Datum[],
  name: (datum: Datum) => string,
): Promise<string> {
  const { aggregate } = request.spec;
  const measure = aggregatePhrase(aggregate, column?.name);
  const known = data.filter(({ value }) => value !== null);
  if (known.length === 0) return `No named group has a ${measure}.`;
  const [low, high] = extremesOf(known, ({ value }) => value!);
  if (low.value === high.value)
    return `The ${measure} is ${formatNumber(low.value)} ${known.length > 1 ? 'throughout' : `(${name(low)})`}.`;

  const isAverage = column !== undefined && (aggregate === 'mean' || aggregate === 'median');
  const hasLargeGroups = known.some(({ count = 0 }) => count >= FEW_ROWS);
  const [from, to] = [low, high].map((datum) => {
    const { value, count = Infinity } = datum;
    const doubt = isAverage && hasLargeGroups && count < FEW_ROWS ? `; only ${countOf(count, 'row')}` : '';
    return `${formatNumber(value)} (${name(datum)}${doubt})`;
  });
  const judgement = isAverage ? await judgeGap(request, column, high.value! - low.value!) : '';
  return `In this chart the ${measure} runs from ${from} to ${to}.${judgement}`;
}
