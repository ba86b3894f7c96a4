import { foldName } from '../../engine/table';
import { listOf } from '../../lib/format';
import { mergeOptions, type Precedent } from '../../storage/import-options';
import type { Detected, Notice, Problem, Question } from '../../storage/import-report';
import { hasOwnTypes, MismatchError, type Request } from '../member';
import { uniqueNames } from '../names';
import type { LoadTask } from '../reader';
import { questionOf, warning, type Objection } from '../report';
import type { Stretch } from '../text/survey';
import { objectionToEncoding, objectionToLayout } from './chosen-layout';
import { planColumns, type Candidate } from './columns';
import { rowNotices } from './row-notices';
import { surveyText, type ReaderPool, type Surveyed } from './survey-all';
import { trim } from './trim';

/** All that is decided about a table before a row of it is stored. */
export interface TablePlan {
  detected: Detected;
  notices: Notice[];
  /** If there is one, the plan follows its first choice. */
  question?: Question;
  /** What the file has against the options, unless they were chosen in spite of it. */
  objections: Objection[];
  /** Those that no task will come across. */
  problems: Problem[];
  /** One for each part. */
  tasks: LoadTask[];
  bytes: number;
  /** Where it is known beforehand. */
  rows?: number;
}

/** Cuts `count` pieces into at most `most` runs of nearly equal length. */
function runsOf(count: number, most: number): [from: number, to: number][] {
  const runs = Math.max(1, Math.min(count, most));
  const edge = (run: number) => Math.round((run * count) / runs);
  return Array.from({ length: runs }, (_, run) => [edge(run), edge(run + 1)]);
}

const joinStretches = (run: Stretch[]): Stretch => ({
  ...run[0]!,
  end: run.at(-1)!.end,
  rows: run.reduce((sum, { rows }) => sum + rows, 0),
});

/** An engine takes a while to start, so a part is at least one whole stretch. */
const partCount = (bytes: number, { readers, stretchBytes }: ReaderPool) =>
  Math.min(readers.length, Math.floor(bytes / stretchBytes));

function checkColumns(columns: { name: string }[], precedent: Precedent): void {
  const without = (all: { name: string }[], some: { name: string }[]) => {
    const known = new Set(some.map(({ name }) => foldName(name)));
    return all.map(({ name }) => name).filter((name) => !known.has(foldName(name)));
  };
  const [lacking, extra] = [without(precedent.columns, columns), without(columns, precedent.columns)];
  const faults = [
    lacking.length > 0 && `lacks ${listOf(lacking)}`,
    extra.length > 0 && `has ${listOf(extra)}`,
  ].filter(Boolean);
  if (faults.length > 0)
    throw new MismatchError(`Its columns differ from the table’s: it ${faults.join(', and ')}.`);
}

/** A separator at the start or end of every line makes no column. */
function candidatesOf({ layout, survey }: Surveyed): Candidate[] {
  const isUsed = survey.columns.map(
    (tally, field) => layout.names[field] || tally.shapeCounts.length + tally.markers.size,
  );
  const from = layout.headerRow > 0 && survey.tail.length > 0 ? Math.max(0, isUsed.findIndex(Boolean)) : 0;
  const names = uniqueNames(layout.names);
  const all = survey.columns.map((tally, field) => ({ ...tally, field, name: names[field]! }));
  return all.slice(from, Math.max(1, isUsed.findLastIndex(Boolean) + 1));
}

async function planText(pool: ReaderPool, request: Request): Promise<TablePlan> {
  const surveyed = await surveyText(pool, request);
  const trimmed = await trim(pool, request, surveyed);
  const { layout, survey } = trimmed;
  const { format, source, given } = request.member;
  const candidates = candidatesOf(trimmed);
  if (request.precedent) checkColumns(candidates, request.precedent);
  const { columns, decimalMark, dateOrder, notices, question, objections } = planColumns(
    candidates,
    layout,
    request,
  );
  const isEncodingChosen = request.options.encoding !== undefined && given.encoding === undefined;
  const whole = joinStretches(survey.stretches);
  const bytes = whole.end - whole.start;
  const { encoding, separator, quoting, headerRow } = layout;
  return {
    detected: {
      format,
      ...(format === 'text' && { encoding, separator, quoting }),
      ...(format !== 'json' && { headerRow }),
      decimalMark,
      dateOrder,
      columns: columns.map(({ name, type, unit, missing, isEmpty }) => ({
        name,
        type,
        unit,
        missing,
        isEmpty,
      })),
    },
    notices: [
      ...(whole.rows === 0 ? [warning('The file has column names, but no rows.')] : []),
      ...layout.notices,
      ...rowNotices(survey, layout),
      ...trimmed.notices,
      ...notices,
    ],
    question: surveyed.question ?? question,
    objections: [isEncodingChosen && objectionToEncoding(surveyed), trimmed.objection, ...objections].filter(
      (found) => !!found,
    ),
    problems: layout.problems,
    tasks: runsOf(survey.stretches.length, partCount(bytes, pool)).map((run) => {
      const stretch = joinStretches(survey.stretches.slice(...run));
      return { format: 'text', source, layout, columns, stretch };
    }),
    bytes,
    rows: whole.rows,
  };
}

async function planTyped(pool: ReaderPool, { member, precedent }: Request): Promise<TablePlan> {
  const format = member.format as 'parquet' | 'arrow';
  const { blob } = member.source;
  const { columns, groups } = await pool.readers[0]!.outline(member);
  if (precedent) checkColumns(columns, precedent);
  const tasks = runsOf(groups, partCount(blob.size, pool)).map((run) => ({ format, blob, groups: run }));
  return {
    detected: { format, columns },
    notices: [],
    objections: [],
    problems: [],
    tasks,
    bytes: blob.size,
  };
}

export async function planTable(pool: ReaderPool, request: Request): Promise<TablePlan> {
  const { member, options, isCarriedOver } = request;
  const isOpen = (objection?: Objection): objection is Objection =>
    !!objection && !options.despite?.includes(objection.key);
  const isText = !hasOwnTypes(member.format);
  const misplaced = isText ? await objectionToLayout(pool, request) : undefined;
  // Under a wrong layout, all that follows would be nonsense.
  const change = isCarriedOver && isOpen(misplaced) ? misplaced.change.options : {};
  // A byte-order mark outranks an encoding that was chosen for last month's file.
  const settled = { ...request, options: { ...mergeOptions(options, change), ...member.given } };
  const plan = await (isText ? planText : planTyped)(pool, settled);
  const objections = [misplaced, ...plan.objections].filter(isOpen);
  return {
    ...plan,
    notices: [...member.notices, ...plan.notices],
    problems: [...member.problems, ...plan.problems],
    objections,
    question: isCarriedOver && objections[0] ? questionOf(objections[0]) : plan.question,
  };
}
