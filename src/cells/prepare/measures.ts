import * as z from 'zod';
import { requireMagnitudeFor } from '../../analysis/magnitude';
import { sqlName } from '../../analysis/readable-sql';
import { AGGREGATE_NAMES, aggregateSql, needsNumbers, type Aggregate } from '../../engine/aggregates';
import { finite } from '../../engine/finite-columns';
import { isNumeric, type Column } from '../../engine/table';
import type { StepContext } from './step';
import { chosen, chosenNumbers } from './writing';

export const measureId = z.enum(AGGREGATE_NAMES);

export const suits = (measure: Aggregate) => (column: Column) => !needsNumbers(measure) || isNumeric(column);

/** One aggregate call, whose value does not depend on the order of the rows. A count without a column counts rows. */
export async function measureSql(
  context: StepContext,
  measure: Aggregate,
  name: string | undefined,
): Promise<string> {
  if (measure === 'count' && !name) return aggregateSql(measure);
  const column = (needsNumbers(measure) ? chosenNumbers : chosen)(context.input, name);
  await requireMagnitudeFor(context, context.input, column, measure);
  const takesAnyValue = measure === 'count' || measure === 'distinct' || measure === 'mode';
  return aggregateSql(measure, takesAnyValue ? sqlName(column) : finite(column), column);
}
