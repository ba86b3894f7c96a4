import { emptyColumns } from '../../engine/empty-columns';
import { Queries } from '../../engine/queries';
import type { Member } from '../../import/member';
import type { ImportOptions } from '../../import/options';
import { openFile } from '../../import/reader-pool';
import { addTable, appendRows, replaceRows, requestToAppend } from '../../import/store';
import { inBackground, isAbort, messageOf } from '../../lib/abort';
import { countOf } from '../../lib/format';
import { slug, uniqueName } from '../../lib/names';
import type { StoredTable } from '../../storage/records';
import { chooseMember, chooseSheets, loadAsking } from './ask';
import type { Aim, FileJob } from './job';
import { savedOptions, saveOptions } from './saved-options';

/** Reads a file into new tables, or into one that is stored. A failure is reported, and not thrown. */
export const addFile = (job: FileJob, aim: Aim): Promise<void> =>
  reporting(job, job.file.name, read(job, aim));

function reporting({ runtime }: FileJob, file: string, work: Promise<void>): Promise<void> {
  return work.catch((error: unknown) => {
    if (!isAbort(error))
      runtime.report({ tone: 'error', text: `${file} could not be added. ${messageOf(error)}` });
  });
}

async function read(job: FileJob, aim: Aim): Promise<void> {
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
  await (aim.kind === 'append' ? append(job, member, table) : replace(job, member, table, aim.options));
}

async function addAll(job: FileJob, members: Member[], name?: string): Promise<void> {
  const book = name ?? slug(job.file.name.replace(/\.[^.]+$/, ''));
  if (members.length > 1 && members.every(({ sheet }) => sheet)) return addSheets(job, members, book);
  for (const member of members)
    await reporting(job, member.file, add(job, member, (members.length === 1 && name) || slug(member.stem)));
}

/** The first choice of sheets is saved under the workbook, and a later sheet under its own table, so that no name changes. */
async function addSheets(job: FileJob, members: Member[], book: string): Promise<void> {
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
    await reporting(job, member.file, add(job, member, nameOf(member, sheets), own));
  }
  saveOptions(notebook, book, { ...savedOptions(notebook, book), sheets });
}

async function add(job: FileJob, member: Member, wanted: string, more: ImportOptions = {}): Promise<void> {
  const {
    runtime: { storage, notebook, tables, cells, report },
    requester,
  } = job;
  const options = { ...savedOptions(notebook, wanted), ...more };
  const loaded = await loadAsking(job, { member, options, isCarriedOver: requester.ask !== undefined });
  const table = await addTable(storage, uniqueName(wanted, cells.takenNames()), job.file, loaded);
  await tables.refresh();
  await requester.onAdded?.(table);
  saveOptions(notebook, table.name, loaded.request.options);
  for (const { text } of loaded.objections)
    report({ tone: 'warning', text: `${table.name}: ${text} It was read as chosen.` });
  requester.onStored?.(table);
}

async function append(job: FileJob, member: Member, table: StoredTable): Promise<void> {
  const { engine, storage, tables, report } = job.runtime;
  const mounted = tables.entryOf(table.id)?.table;
  const empty = mounted ? await emptyColumns(new Queries(engine), mounted) : [];
  const loaded = await loadAsking(job, requestToAppend(table, mounted?.columns ?? [], member, empty));
  const longer = await appendRows(storage, table.id, loaded);
  await tables.refresh();
  job.requester.onStored?.(longer);
  report({
    tone: 'info',
    text: `Added ${countOf(loaded.report.rows, 'row')} from ${member.file} to ${table.name}.`,
  });
}

async function replace(
  job: FileJob,
  member: Member,
  table: StoredTable,
  chosen?: ImportOptions,
): Promise<void> {
  const { storage, notebook, tables } = job.runtime;
  if (tables.entryOf(table.id)?.table) await storage.tables.requireUnusedElsewhere(table);
  const options = chosen ?? { ...table.options, ...savedOptions(notebook, table.name) };
  const loaded = await loadAsking(job, { member, options, isCarriedOver: !chosen });
  const replaced = await replaceRows(storage, table.id, job.file, loaded);
  await tables.refresh();
  inBackground(storage.parts.sweep());
  saveOptions(notebook, table.name, loaded.request.options);
  job.requester.onStored?.(replaced);
}
