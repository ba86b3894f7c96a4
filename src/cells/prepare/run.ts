import type { Table } from '../../engine/table';
import { countOf, formatCount, formatPercent, listOf } from '../../lib/format';
import { randomId } from '../../lib/hash';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import type { PrepareResult, PrepareSpec } from '.';
import { Pipeline, type Stage } from './pipeline';
import { kindOfStep } from './steps';

export async function runPrepare(
  spec: PrepareSpec,
  context: RunContext<PrepareResult>,
): Promise<Outcome<PrepareResult>> {
  const { db } = context;
  const input = context.table(spec.input);
  const { stages, planned, output, sql, orderedSql } = await Pipeline.run(spec.input, spec.steps, context);
  const summary = {
    rows_in: input.rowCount,
    rows_out: output.rowCount,
    columns_in: input.columns.length,
    columns_out: output.columns.length,
  };
  const steps = stages.map(({ step, input, rowsOut, unfinished, notes, warnings }, index) => ({
    number: index + 1,
    step: step.step,
    applied: step.enabled && !unfinished,
    rows_in: input.rowCount,
    rows_out: rowsOut,
    remarks: [...warnings, ...notes].join(' ') || null,
  }));
  return {
    finding:
      planned.length > 0
        ? describe(input, output, stages)
        : `${countOf(input.rowCount, 'row')}, unchanged so far.`,
    warnings: stages.flatMap(warningsOf),
    rows: await db.derive(`select * from ${output.relation}`, output.rowCount),
    tables: {
      summary: await db.records(
        { rows_in: 'bigint', rows_out: 'bigint', columns_in: 'integer', columns_out: 'integer' },
        [summary],
      ),
      steps: await db.records(
        {
          number: 'integer',
          step: 'varchar',
          applied: 'boolean',
          rows_in: 'bigint',
          rows_out: 'bigint',
          remarks: 'varchar',
        },
        steps,
      ),
    },
    showRows: true,
    showColumn: addedColumns(input, output)?.[0],
    dependsOn: planned.some(({ plan }) => plan.readsClock) ? randomId() : undefined,
    result: { stages, output, sql, orderedSql },
  };
}

function warningsOf({ step, unfinished, warnings }: Stage, index: number): string[] {
  const skipped = unfinished ? [`Skipped until you ${unfinished}.`] : [];
  return [...skipped, ...warnings].map((text) => `Step ${index + 1}, ${kindOfStep(step).label}: ${text}`);
}

/** Unset if any column was dropped or renamed. */
function addedColumns(input: Table, output: Table): string[] | undefined {
  const added = output.columns
    .map(({ name }) => name)
    .filter((name) => !input.columns.some((column) => column.name === name));
  return output.columns.length === input.columns.length + added.length ? added : undefined;
}

function describe(input: Table, output: Table, stages: Stage[]): string {
  const emptying = stages.findIndex(({ input, rowsOut }) => input.rowCount > 0 && rowsOut === 0);
  if (output.rowCount === 0 && emptying >= 0)
    return `No rows are left after step ${emptying + 1}. Widen it, or switch it off.`;
  const isReshaped = stages.some(
    ({ step, input, rowsOut }) => kindOfStep(step).group === 'Reshape' && rowsOut !== input.rowCount,
  );
  const [before, after] = [input.rowCount, output.rowCount];
  const rows = isReshaped
    ? `${countOf(before, 'row')} became ${formatCount(after)}.`
    : before === after
      ? `Kept ${before === 1 ? 'the' : 'all'} ${countOf(before, 'row')}.`
      : `Kept ${formatCount(after)} of ${countOf(before, 'row')} (${formatPercent(after / before)}).`;
  const added = addedColumns(input, output);
  if (!added) return `${rows} The table has ${countOf(output.columns.length, 'column')}.`;
  return added.length > 0 ? `${rows} Added ${listOf(added)}.` : rows;
}
