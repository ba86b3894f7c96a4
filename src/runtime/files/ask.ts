import { loadTable, type Loaded } from '../../import/load-table';
import type { Member, Request } from '../../import/member';
import { QuestionError } from '../../import/report';
import { untilAborted } from '../../lib/abort';
import { countOf, listOf } from '../../lib/format';
import { mergeOptions } from '../../storage/import-options';
import type { Question } from '../../storage/import-report';
import type { StoredTable } from '../../storage/records';
import type { FileJob } from './job';

async function ask({ requester }: FileJob, question: Question): Promise<number[]> {
  if (requester.ask) return untilAborted(requester.ask(question), requester.signal);
  const answers = question.choices.map(({ label, options }) => `${JSON.stringify(options)} for ${label}`);
  throw new Error(`${question.text} Answer under "imports" in the notebook, with ${answers.join('; or ')}.`);
}

/** Reads a table, and asks the user what its file leaves open. */
export async function loadAsking(job: FileJob, request: Request): Promise<Loaded> {
  const { runtime, requester } = job;
  requester.onReading?.(request.member.file);
  try {
    return await loadTable(runtime.pool, runtime.storage.parts, request, requester);
  } catch (error) {
    if (!(error instanceof QuestionError)) throw error;
    const [choice] = await ask(job, error.question);
    return loadAsking(job, {
      ...request,
      options: mergeOptions(request.options, error.question.choices[choice!]!.options),
    });
  }
}

const choiceOf = ({ sheet, path }: Member) => ({
  label: sheet ? `${path} (${sheet.isHidden ? 'hidden, ' : ''}${countOf(sheet.rows, 'row')})` : path,
  options: { sheets: [path] },
});

/** `saved` are the sheets that the notebook has used. */
export async function chooseSheets(job: FileJob, members: Member[], saved: string[]): Promise<Member[]> {
  const paths = members.map(({ path }) => path);
  const isKnown = saved.length > 0 && saved.every((sheet) => paths.includes(sheet));
  const usual = members.filter(({ path, sheet }) => (isKnown ? saved.includes(path) : !sheet!.isHidden));
  if (isKnown && !job.requester.ask) return usual;
  const places = await ask(job, {
    text: `Which of the sheets ${listOf(paths)} should become tables?`,
    choices: members.map(choiceOf),
    ticked: usual.map((member) => members.indexOf(member)),
  });
  return members.filter((_, place) => places.includes(place));
}

/** The one that goes into `table`: the same sheet or entry as last time, if there is one. */
export async function chooseMember(job: FileJob, members: Member[], table: StoredTable): Promise<Member> {
  const known = members.length === 1 ? members[0] : members.find(({ path }) => path === table.source.path);
  if (known) return known;
  const [place] = await ask(job, {
    text: `Which of its tables goes into ${table.name}?`,
    choices: members.map(choiceOf),
  });
  return members[place!]!;
}

/** Goes on only if the user agrees: they may cancel instead. Where nobody can be asked, it fails. */
export async function confirm({ requester }: FileJob, text: string, label: string): Promise<void> {
  if (!requester.ask) throw new Error(text);
  await untilAborted(requester.ask({ text, choices: [{ label, options: {} }] }), requester.signal);
}

/** Gives the key of the label that the user chooses. */
export async function choose<Key extends string>(
  job: FileJob,
  text: string,
  labels: [Key, string][],
): Promise<Key> {
  const [place] = await ask(job, { text, choices: labels.map(([, label]) => ({ label, options: {} })) });
  return labels[place!]![0];
}
