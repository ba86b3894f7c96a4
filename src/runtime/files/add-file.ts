import { emptyColumns } from '../../engine/empty-columns';
import { Queries } from '../../engine/queries';
import { fileDigest, wasAdded } from '../../import/file-digest';
import type { Member } from '../../import/member';
import { openFile } from '../../import/reader-pool';
import { addTable, appendRows, replaceRows, requestToAppend } from '../../import/store';
import { isAbort, messageOf } from '../../lib/abort';
import { countOf, formatCount } from '../../lib/format';
import { randomId } from '../../lib/hash';
import { slug, uniqueName } from '../../lib/names';
import type { TableChange } from '../../notebook/history';
import type { ImportOptions } from '../../storage/import-options';
import { rowsIn, type StoredTable } from '../../storage/records';
import { versionOf } from '../../storage/tables';
import { chooseMember, chooseSheets, confirm, loadAsking } from './ask';
import type { Aim, FileJob } from './job';
import { makingRoom } from './make-room';
import { savedOptions, saveOptions } from './saved-options';

/** All that one file does is one step for Undo. */
type Job = FileJob & { mergeKey: string };

const changeTo = (table: StoredTable): TableChange[] => [
  { kind: 'rows', id: table.id, name: table.name, from: table.replaces, to: versionOf(table) },
];

/** Reads a file into new tables, or into one that is stored. A failure is reported, and not thrown. */
export const addFile = (job: FileJob, aim: Aim): Promise<void> =>
  reporting(job, job.file.name, read({ ...job, mergeKey: randomId() }, aim));

function reporting({ runtime }: FileJob, file: string, work: Promise<void>): Promise<void> {
  return work.catch((error: unknown) => {
    if (!isAbort(error))
      runtime.report({ tone: 'error', text: `${file} could not be added. ${messageOf(error)}` });
  });
}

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
  for (const member of members)
    await addMember(job, member, (members.length === 1 && name) || slug(member.stem));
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
    await addMember(job, member, nameOf(member, sheets), own);
  }
  saveOptions(notebook, book, { ...savedOptions(notebook, book), sheets }, { mergeKey: job.mergeKey });
}

const addMember = (job: Job, member: Member, name: string, more: ImportOptions = {}) =>
  reporting(
    job,
    member.file,
    makingRoom(job, () => add(job, member, name, more)),
  );

async function add(job: Job, member: Member, wanted: string, more: ImportOptions): Promise<void> {
  const {
    runtime: { storage, notebook, tables, cells, report },
    requester,
    mergeKey,
  } = job;
  const options = { ...savedOptions(notebook, wanted), ...more };
  const loaded = await loadAsking(job, { member, options, isCarriedOver: requester.ask !== undefined });
  const table = await addTable(storage, uniqueName(wanted, cells.takenNames()), job.file, loaded);
  await tables.refresh();
  await requester.onAdded?.(table, mergeKey);
  saveOptions(notebook, table.name, loaded.request.options, { mergeKey, tables: changeTo(table) });
  for (const { text } of loaded.objections)
    report({ tone: 'warning', text: `${table.name}: ${text} It was read as chosen.` });
  requester.onStored?.(table);
}

async function append(job: Job, member: Member, table: StoredTable): Promise<void> {
  const { engine, storage, notebook, tables, report } = job.runtime;
  if (wasAdded(table, member, await fileDigest(job.file, member)))
    await confirm(
      job,
      `This file is in ${table.name} already. Adding it again would count its rows twice.`,
      'Add it again',
    );
  const mounted = tables.entryOf(table.id)?.table;
  const empty = mounted ? await emptyColumns(new Queries(engine), mounted) : [];
  const loaded = await loadAsking(job, requestToAppend(table, mounted?.columns ?? [], member, empty));
  const longer = await appendRows(storage, table.id, job.file, loaded);
  await tables.refresh();
  notebook.edit((same) => same, { tables: changeTo(longer) });
  job.requester.onStored?.(longer);
  report({
    tone: 'info',
    text: `Added ${countOf(loaded.report.rows, 'row')} from ${member.file} to ${table.name}.`,
  });
}

async function replace(job: Job, member: Member, table: StoredTable, chosen?: ImportOptions): Promise<void> {
  const { storage, notebook, tables } = job.runtime;
  if (tables.entryOf(table.id)?.table) await storage.tables.requireUnusedElsewhere(table);
  const options = chosen ?? { ...table.options, ...savedOptions(notebook, table.name) };
  const loaded = await loadAsking(job, { member, options, isCarriedOver: !chosen });
  if (loaded.report.rows === 0 && rowsIn(table) > 0)
    await confirm(
      job,
      `This file has no rows, and ${table.name} has ${countOf(rowsIn(table), 'row')}.`,
      'Empty the table',
    ).catch(async (error: unknown) => {
      await storage.parts.delete(...loaded.parts);
      throw error;
    });
  const replaced = await replaceRows(storage, table.id, job.file, loaded);
  await tables.refresh();
  saveOptions(notebook, table.name, loaded.request.options, { tables: changeTo(replaced) });
  job.requester.onStored?.(replaced);
  if (!chosen && rowsIn(replaced) < rowsIn(table)) {
    const text = `${table.name} now has ${countOf(rowsIn(replaced), 'row')} in place of ${formatCount(rowsIn(table))}. Undo brings those back.`;
    job.runtime.report({ tone: 'info', text });
  }
}
