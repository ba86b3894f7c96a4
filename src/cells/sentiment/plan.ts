import { KIND_WORDS, requireColumn, requireNumeric, requireRows } from '../../analysis/columns';
import { requireMagnitudes } from '../../analysis/magnitude';
import { columnFacts } from '../../engine/column-facts';
import type { Queries } from '../../engine/queries';
import type { Column, Table } from '../../engine/table';
import type { PlanContext } from '../../runtime/context';
import type { SentimentSpec } from './spec';

export interface SentimentPlan {
  input: Table;
  text: Column;
  rating?: Column;
}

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

export async function plan(spec: SentimentSpec, { db, table }: PlanContext): Promise<SentimentPlan> {
  const input = requireRows(table(spec.input));
  const text = await textColumn(db, input, spec.text);
  const rating = spec.rating === undefined ? undefined : requireNumeric(input, spec.rating);
  if (rating) await requireMagnitudes(db, input, [rating], 'sums');
  return { input, text, rating };
}
