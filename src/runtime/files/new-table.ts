import type { Member } from '../../import/member';
import { addTable } from '../../import/store';
import { uniqueName } from '../../lib/names';
import type { ImportOptions } from '../../storage/import-options';
import type { StoredTable } from '../../storage/records';
import { loadAsking } from './ask';
import { changeTo, type Job } from './job';
import { offerUpdate } from './newer-file';
import { savedOptions, saveOptions } from './saved-options';

export async function addMember(
  job: Job,
  member: Member,
  wanted: string,
  more: ImportOptions,
): Promise<void> {
  const { storage, notebook, cells, report } = job.runtime;
  const options = { ...savedOptions(notebook, wanted), ...more };
  const read = await loadAsking(job, { member, options, isCarriedOver: job.requester.ask !== undefined });
  const loaded = await offerUpdate(job, wanted, read);
  if (!loaded) return;
  const table = await addTable(storage, uniqueName(wanted, cells.takenNames()), job.file, loaded);
  for (const { text } of loaded.objections)
    report({ tone: 'warning', text: `${table.name}: ${text} It was read as chosen.` });
  await introduce(job, table);
}

/** Brings a table that has just been stored into the engine, the notebook and its history. */
export async function introduce({ runtime, requester, mergeKey }: Job, table: StoredTable): Promise<void> {
  await runtime.tables.refresh();
  await requester.onAdded?.(table, mergeKey);
  saveOptions(runtime.notebook, table.name, table.options ?? {}, { mergeKey, tables: changeTo(table) });
  requester.onStored?.(table);
}
