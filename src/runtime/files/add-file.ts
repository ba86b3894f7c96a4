import type { Member } from '../../import/member';
import { openFile } from '../../import/reader-pool';
import { randomId } from '../../lib/hash';
import { slug } from '../../lib/names';
import type { ImportOptions } from '../../storage/import-options';
import { chooseMember, chooseSheets } from './ask';
import { append, replace } from './change-table';
import { reporting, type Aim, type FileJob, type Job } from './job';
import { makingRoom } from './make-room';
import { addMember } from './new-table';
import { savedOptions, saveOptions } from './saved-options';

/** Reads a file into new tables, or into one that is stored. A failure is reported, and not thrown. */
export const addFile = (job: FileJob, aim: Aim): Promise<void> =>
  reporting(job, job.file.name, read({ ...job, mergeKey: randomId() }, aim));

async function read(job: Job, aim: Aim): Promise<void> {
  const {
    runtime: { pool, storage, tables },
    file,
    requester,
  } = job;
  requester.signal.throwIfAborted();
  requester.onReading?.(file.name);
  storage.parts.writers.prepare(1);
  const [members] = await Promise.all([openFile(pool, file, requester.signal), tables.refresh()]);
  if (aim.kind === 'add') return addAll(job, members, aim.name);
  // A job before this one may have changed it.
  const table = tables.entryOf(aim.table.id)?.record ?? aim.table;
  const member = await chooseMember(job, members, table);
  await makingRoom(job, () =>
    aim.kind === 'append' ? append(job, member, table) : replace(job, member, table, aim.options),
  );
}

async function addAll(job: Job, members: Member[], name?: string): Promise<void> {
  const book = name ?? slug(job.file.name.replace(/\.[^.]+$/, ''));
  if (members.length > 1 && members.every(({ sheet }) => sheet)) return addSheets(job, members, book);
  for (const member of members) await add(job, member, (members.length === 1 && name) || slug(member.stem));
}

/** The first choice of sheets is saved under the workbook, and a later sheet under its own table, so that no name changes. */
async function addSheets(job: Job, members: Member[], book: string): Promise<void> {
  const { notebook, cells } = job.runtime;
  const pathsOf = (some: Member[]) => some.map(({ path }) => path);
  const first = savedOptions(notebook, book).sheets ?? [];
  const later = members.filter(({ stem, path }) => savedOptions(notebook, slug(stem)).sheets?.includes(path));
  const chosen = await chooseSheets(job, members, [...first, ...pathsOf(later)]);
  const nameOf = (member: Member, sheets: string[]) =>
    sheets.length === 1 && sheets[0] === member.path ? book : slug(member.stem);
  const isInUse = (member: Member) =>
    first.includes(member.path) &&
    (chosen.includes(member) || cells.takenNames().includes(nameOf(member, first)));
  const sheets = members.some(isInUse) ? first : pathsOf(chosen);
  for (const member of chosen) {
    const own = sheets.includes(member.path) ? {} : { sheets: [member.path] };
    await add(job, member, nameOf(member, sheets), own);
  }
  saveOptions(notebook, book, { ...savedOptions(notebook, book), sheets }, { mergeKey: job.mergeKey });
}

const add = (job: Job, member: Member, name: string, more: ImportOptions = {}) =>
  reporting(
    job,
    member.file,
    makingRoom(job, () => addMember(job, member, name, more)),
  );
