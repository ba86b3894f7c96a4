import type { Part } from '../storage/records';
import { hasOwnTypes, type Request } from './member';
import type { PartWriter } from './part-writer';
import { spanStarts, type ReaderPool, type Guesses } from './plan/survey-all';
import { planTable, type TablePlan } from './plan/table';
import type { LoadTask, Receipt } from './reader';
import { canSeek } from './text/encoding';
import type { TextTask } from './text/load';
import { endOf } from './text/survey';

// A large file nearly always goes on as it starts. So it is stored by the plan for its start, and surveyed in
// the same pass. Those parts are kept only if the survey of every row leads to that very plan.

export interface Attempt {
  /** Spares the survey a second pass. */
  guesses: Guesses;
  /** What was stored, if `plan` would have stored just the same. */
  confirmedBy(plan: TablePlan): { parts: Part[]; receipts: Receipt[] } | undefined;
}

/** Everything that decides what a task stores. */
function essence(task: LoadTask | undefined): string {
  if (task?.format !== 'text') return '';
  const { layout, columns } = task;
  const readings = columns.map(({ name, field, type, stored, reading, markers }) => [
    name,
    field,
    type,
    stored,
    reading,
    markers,
  ]);
  return JSON.stringify([layout.encoding, layout.names, layout.leftOut, layout.reorderings, readings]);
}

export async function attemptOnePass(
  pool: ReaderPool,
  request: Request,
  writer: PartWriter,
): Promise<Attempt | undefined> {
  const { source, format } = request.member;
  const { readers, stretchBytes } = pool;
  if (hasOwnTypes(format) || source.size < stretchBytes || source.packing) return undefined;
  const first = await planTable({ ...pool, mostBytes: Math.ceil(stretchBytes / 16) }, request);
  const model = first.tasks[0] as TextTask;
  // Only the first span knows its line numbers.
  const goesByLine = model.layout.reorderings !== undefined || request.options.lastRow !== undefined;
  if (first.question || goesByLine || !canSeek(source, model.layout.encoding)) return undefined;

  const { layout } = model;
  const starts = await spanStarts(source, layout, Math.ceil(source.size / readers.length));
  const tasks = starts.map((start, index): TextTask => {
    const stretch = { start, end: starts[index + 1] ?? Infinity, line: layout.line, rows: Infinity };
    return { ...model, stretch, alsoSurvey: { options: request.options, stretchBytes } };
  });
  const written = await writer.write(readers, tasks, source.size - layout.start);
  const surveys = written.map(({ receipts }) => receipts.at(-1)!.survey!);
  const isCutRight = surveys.slice(0, -1).every((survey, index) => endOf(survey) === starts[index + 1]);

  let shift = 0;
  const receipts = written.flatMap((part, index) => {
    const lines = shift;
    shift += surveys[index]!.nextLine - layout.line;
    return part.receipts.map((receipt) => ({
      ...receipt,
      problems: receipt.problems.map((problem) => ({ ...problem, line: problem.line + lines })),
    }));
  });
  return {
    guesses: { layout, starts, surveys },
    confirmedBy: (plan) =>
      isCutRight && essence(plan.tasks[0]) === essence(model)
        ? { parts: written.map(({ part }) => part), receipts }
        : undefined,
  };
}
