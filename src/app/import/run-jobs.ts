import { readCell } from '../../cells/read-cell';
import { emptyColumns } from '../../engine/empty-columns';
import { Queries } from '../../engine/queries';
import { openFile } from '../../import/reader-pool';
import type { Member } from '../../import/member';
import type { ImportOptions } from '../../import/options';
import { warningsOf } from '../../import/report';
import { addTable, appendRows, replaceRows, requestToAppend } from '../../import/store';
import { inBackground, isAbort, messageOf } from '../../lib/abort';
import { countOf } from '../../lib/format';
import { slug, uniqueName } from '../../lib/names';
import { emptyNotebook } from '../../notebook/schema';
import { fileStore } from '../../storage/files';
import { prepareWriters } from '../../storage/parts';
import { sweepParts, type StoredTable } from '../../storage/tables';
import { tell } from '../messages';
import { revealCell } from '../notebook/reveal';
import { isAutomated, useRoute } from '../route';
import { requireUnusedElsewhere } from '../safety/table-guard';
import { addCell, takenNames } from '../state/cell-actions';
import { engine } from '../state/engine';
import { createNotebook, currentNotebook, useNotebookStore } from '../state/notebook-store';
import { refreshTables, useTableStore } from '../state/table-store';
import { chooseMember, chooseSheets, loadAsking } from './ask';
import { endJob, updateJob, type ImportJob } from './jobs';
import { keepOriginal } from './originals';
import { markReport } from './reports';
import { savedOptions, saveOptions } from './saved-options';

let lastJob: Promise<unknown> = Promise.resolve();

/** One file at a time, in the order that they came, however many drops they came in. */
export async function runJobs(jobs: ImportJob[]): Promise<void> {
  for (const job of jobs)
    lastJob = lastJob.then(() => reporting(job.file.name, runJob(job))).finally(() => endJob(job));
  await lastJob;
  if (await fileStore()) return;
  tell(
    'warning',
    'This browser window cannot store files, so tables last only until you close or reload it.',
  );
}

const entryOf = ({ id }: StoredTable) =>
  useTableStore.getState().entries?.find(({ record }) => record.id === id);

function reporting(file: string, work: Promise<void>): Promise<void> {
  return work.catch((error: unknown) => {
    if (!isAbort(error)) tell('error', `${file} could not be added. ${messageOf(error)}`);
  });
}

async function runJob(job: ImportJob): Promise<void> {
  const { aim, file, controller } = job;
  controller.signal.throwIfAborted();
  updateJob(job, { reading: file.name });
  prepareWriters(1);
  const [members] = await Promise.all([openFile(file, controller.signal), refreshTables()]);
  if (aim.kind === 'add') return addAll(job, members, aim.name);
  // A job before this one may have changed it.
  const table = entryOf(aim.table)?.record ?? aim.table;
  const member = await chooseMember(job, members, table);
  await (aim.kind === 'append' ? append(job, member, table) : replace(job, member, table, aim.options));
}

async function addAll(job: ImportJob, members: Member[], name?: string): Promise<void> {
  const book = name ?? slug(job.file.name.replace(/\.[^.]+$/, ''));
  if (members.length > 1 && members.every(({ sheet }) => sheet)) return addSheets(job, members, book);
  for (const member of members)
    await reporting(member.file, add(job, member, (members.length === 1 && name) || slug(member.stem)));
}

/** The first choice of sheets is saved under the workbook, and a later sheet under its own table, so that no name changes. */
async function addSheets(job: ImportJob, members: Member[], book: string): Promise<void> {
  const pathsOf = (some: Member[]) => some.map(({ path }) => path);
  const first = savedOptions(book).sheets ?? [];
  const later = members.filter(({ stem, path }) => savedOptions(slug(stem)).sheets?.includes(path));
  const chosen = await chooseSheets(job, members, [...first, ...pathsOf(later)]);
  const nameOf = (member: Member, sheets: string[]) =>
    sheets.length === 1 && sheets[0] === member.path ? book : slug(member.stem);
  const isInUse = (member: Member) =>
    first.includes(member.path) && (chosen.includes(member) || takenNames().includes(nameOf(member, first)));
  const sheets = members.some(isInUse) ? first : pathsOf(chosen);
  for (const member of chosen) {
    const own = sheets.includes(member.path) ? {} : { sheets: [member.path] };
    await reporting(member.file, add(job, member, nameOf(member, sheets), own));
  }
  saveOptions(book, { ...savedOptions(book), sheets });
}

async function add(job: ImportJob, member: Member, wanted: string, more: ImportOptions = {}): Promise<void> {
  // The headless runner has nobody to ask, so the notebook's choices stand, and what speaks against them is printed.
  const options = { ...savedOptions(wanted), ...more };
  const loaded = await loadAsking(job, { member, options, isCarriedOver: !isAutomated });
  const table = await addTable(uniqueName(wanted, takenNames()), job.file, loaded);
  keepOriginal(table, job.file);
  await refreshTables();
  await introduce(table);
  saveOptions(table.name, loaded.request.options);
  for (const { text } of loaded.objections) tell('warning', `${table.name}: ${text} It was read as chosen.`);
  announce(table);
}

async function append(job: ImportJob, member: Member, table: StoredTable): Promise<void> {
  const mounted = entryOf(table)?.table;
  const empty = mounted ? await emptyColumns(new Queries(engine), mounted) : [];
  const loaded = await loadAsking(job, requestToAppend(table, mounted?.columns ?? [], member, empty));
  announce(await appendRows(table.id, loaded));
  await refreshTables();
  tell('info', `Added ${countOf(loaded.report.rows, 'row')} from ${member.file} to ${table.name}.`);
}

async function replace(
  job: ImportJob,
  member: Member,
  table: StoredTable,
  chosen?: ImportOptions,
): Promise<void> {
  if (entryOf(table)?.table) await requireUnusedElsewhere(table);
  const options = chosen ?? { ...table.options, ...savedOptions(table.name) };
  const loaded = await loadAsking(job, { member, options, isCarriedOver: !chosen });
  const replaced = await replaceRows(table.id, job.file, loaded);
  keepOriginal(replaced, job.file);
  await refreshTables();
  inBackground(sweepParts());
  saveOptions(table.name, loaded.request.options);
  announce(replaced);
}

function announce({ id, name, reports = [] }: StoredTable): void {
  const warnings = warningsOf(reports.at(-1));
  if (isAutomated) for (const { text } of warnings) tell('warning', `${name}: ${text}`);
  else markReport(id, warnings.length > 0);
}

/** Shows a new table's profile, unless the notebook was waiting for that table. */
async function introduce({ name, source }: StoredTable): Promise<void> {
  // The reader of a link has been asked for this file.
  if (useRoute.getState().page === 'link') return;
  if (!useNotebookStore.getState().id)
    await createNotebook(emptyNotebook(source.fileName.replace(/\.[^.]+$/, '')));
  const isAwaited = currentNotebook().cells.some((cell) =>
    readCell(cell).reads.some((table) => table === name),
  );
  if (!isAwaited && !isAutomated) revealCell(await addCell({ kind: 'profile', input: name }));
}
