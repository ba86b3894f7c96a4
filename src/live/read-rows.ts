import { openSource } from '../import/formats/open';
import type { Request } from '../import/member';
import { planTable, type TablePlan } from '../import/plan/table';
import type { Rules } from '../import/precedent';
import { createReader } from '../import/reader';
import { QuestionError, quoted } from '../import/report';
import { sourceOf } from '../import/source';
import { countOf } from '../lib/format';
import type { ImportOptions } from '../storage/import-options';
import type { Problem } from '../storage/import-report';

export interface Rows {
  plan: TablePlan;
  batches: { arrow: Uint8Array; rows: number }[];
  /** What was skipped or left empty. */
  remarks: string[];
}

const reader = createReader();

async function requestFor(blob: Blob, name: string, rules: Rules, given: ImportOptions): Promise<Request> {
  const [member, ...others] = await openSource(sourceOf(blob), name);
  if (others.length > 0)
    throw new Error(`It holds ${others.length + 1} tables. Save each as a file of its own.`);
  return { member: { ...member!, given: { ...given, ...member!.given } }, isCarriedOver: true, ...rules };
}

function describeProblems(count: number, [first]: Problem[]): string[] {
  if (!first) return [];
  const where = first.column === undefined ? '' : ` in ${first.column}`;
  const example = `${quoted(first.text)}${where}: ${first.reason.replace(/^./, (letter) => letter.toLowerCase())}.`;
  return [count === 1 ? example : `${countOf(count, 'problem')}, such as ${example}`];
}

/** The normal import, up to the point where it would start an engine to store the rows. `given` is what the start of the file has settled. */
export async function readRows(
  blob: Blob,
  name: string,
  rules: Rules,
  given: ImportOptions = {},
): Promise<Rows> {
  const request = await requestFor(blob, name, rules, given);
  const plan = await planTable({ readers: [reader], stretchBytes: Number.MAX_SAFE_INTEGER }, request);
  if (plan.question) throw new QuestionError(plan.question);
  const batches: Rows['batches'] = [];
  const problems = [...plan.problems];
  let problemCount = problems.length;
  await reader.begin(plan.tasks[0]!);
  for (let batch; (batch = await reader.nextBatch());) {
    if (batch.rows > 0) batches.push({ arrow: batch.arrow, rows: batch.rows });
    problems.push(...batch.problems.slice(0, 1));
    problemCount += batch.problemCount;
  }
  const warnings = plan.notices.flatMap(({ level, text }) => (level === 'warning' ? text : []));
  return { plan, batches, remarks: [...describeProblems(problemCount, problems), ...warnings] };
}
