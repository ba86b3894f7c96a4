import { withLead } from '../../../workers/model-team';
import type { Table } from '../../engine/table';
import { randomId } from '../../lib/hash';
import { isSame } from '../../notebook/merge';
import { getModel, putModel, type NamedModel } from '../../storage/models';
import { copyPart, deletePart, type Part } from '../../storage/parts';
import { readProject, type Project, type ProjectTable, type Work } from '../../storage/project';
import { deleteTable, recordTable, type StoredTable } from '../../storage/tables';
import { adoptNotebook, bindAs } from '../sources/adopt';
import { mountedTable, refreshTables, useTableStore } from '../state/table-store';
import { fingerprintOf } from './describe-sources';

/** Adds a project file's notebook, tables and models to this browser. It replaces nothing, and a failure leaves no table. */
export async function restoreProject(file: Blob, work: Work): Promise<void> {
  const project = await readProject(file, work);
  const models = await readModels(project, work.signal);
  await refreshTables();
  const added: StoredTable[] = [];
  try {
    const bindings = [];
    for (const packed of project.tables) {
      let table = await findSame(packed, work.signal);
      if (!table) {
        added.push(await unpackTable(project, packed));
        table = await mountedTable(added.at(-1)!);
      }
      bindings.push(bindAs(packed.name, table));
    }
    for (const named of models) if (!(await getModel(named.model.id))) await putModel(named);
    await adoptNotebook(project.notebook, bindings);
  } catch (error) {
    await Promise.all(added.map(deleteTable));
    await refreshTables();
    throw error;
  }
}

async function readModels({ models, text }: Project, signal: AbortSignal): Promise<NamedModel[]> {
  const read: NamedModel[] = [];
  for (const { name, path } of models) {
    const file = new Blob([await text(path)]);
    read.push({ name, model: await withLead({ signal, helped: false }, (lead) => lead.fromFile(file)) });
  }
  return read;
}

/** A stored table with the very same columns and rows, which need not be stored twice. */
async function findSame(
  { columns, parts, fingerprint }: ProjectTable,
  signal: AbortSignal,
): Promise<Table | undefined> {
  const rowCount = parts.reduce((sum, part) => sum + part.rowCount, 0);
  for (const { table } of useTableStore.getState().entries ?? []) {
    const isAlike =
      table?.rowCount === rowCount &&
      isSame(
        table.columns.map(({ name, type }) => ({ name, type })),
        columns,
      );
    if (
      isAlike &&
      (await fingerprintOf(
        table,
        columns.map(({ name }) => name),
        signal,
      )) === fingerprint
    )
      return table;
  }
}

async function unpackTable(
  { unpack }: Project,
  { name, source, parts: packed }: ProjectTable,
): Promise<StoredTable> {
  const parts: Part[] = [];
  try {
    for (const { path, rowCount } of packed)
      parts.push(await copyPart(rowCount, (file) => unpack(path, file)));
    return await recordTable({ id: randomId(), name, parts, source, storedAt: Date.now() });
  } catch (error) {
    await Promise.all(parts.map(deletePart));
    throw error;
  }
}
