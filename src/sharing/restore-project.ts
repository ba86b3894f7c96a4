import { modelFromFile } from '../compute/model/job';
import type { Table } from '../engine/table';
import { randomId } from '../lib/hash';
import { isSame } from '../notebook/merge';
import type { Runtime } from '../runtime/runtime';
import type { NamedModel } from '../storage/models';
import { type Part, type StoredTable } from '../storage/records';
import { adoptNotebook, bindAs } from './adopt';
import { fingerprintOf } from './describe-sources';
import { readProject, type Project, type ProjectTable, type Work } from './project-file';

/** Adds a project file's notebook, tables and models to this browser. It replaces nothing, and a failure leaves no table. */
export async function restoreProject(runtime: Runtime, file: Blob, work: Work): Promise<void> {
  const { storage, tables } = runtime;
  const project = await readProject(file, work);
  const models = await readModels(runtime, project, work.signal);
  await tables.refresh();
  const added: StoredTable[] = [];
  try {
    const bindings = [];
    for (const packed of project.tables) {
      let table = await findSame(runtime, packed, work.signal);
      if (!table) {
        added.push(await unpackTable(runtime, project, packed));
        table = await tables.mounted(added.at(-1)!);
      }
      bindings.push(bindAs(packed.name, table));
    }
    for (const named of models)
      if (!(await storage.models.get(named.model.id))) await storage.models.put(named);
    await adoptNotebook(runtime, project.notebook, bindings);
  } catch (error) {
    await Promise.all(added.map((table) => storage.tables.delete(table)));
    await tables.refresh();
    throw error;
  }
}

async function readModels(
  { pool }: Runtime,
  { models, text }: Project,
  signal: AbortSignal,
): Promise<NamedModel[]> {
  const read: NamedModel[] = [];
  for (const { name, path } of models) {
    const file = new Blob([await text(path)]);
    read.push({ name, model: await modelFromFile({ pool, signal }, file) });
  }
  return read;
}

/** A stored table with the very same columns and rows, which need not be stored twice. */
async function findSame(
  { engine, tables }: Runtime,
  { columns, parts, fingerprint }: ProjectTable,
  signal: AbortSignal,
): Promise<Table | undefined> {
  const rowCount = parts.reduce((sum, part) => sum + part.rowCount, 0);
  for (const { table } of tables.entries) {
    const isAlike =
      table?.rowCount === rowCount &&
      isSame(
        table.columns.map(({ name, type }) => ({ name, type })),
        columns,
      );
    if (
      isAlike &&
      (await fingerprintOf(
        engine,
        table,
        columns.map(({ name }) => name),
        signal,
      )) === fingerprint
    )
      return table;
  }
}

async function unpackTable(
  { storage }: Runtime,
  { unpack }: Project,
  { name, source, parts: packed }: ProjectTable,
): Promise<StoredTable> {
  const parts: Part[] = [];
  try {
    for (const { path, rowCount } of packed)
      parts.push(await storage.parts.copy(rowCount, (file) => unpack(path, file)));
    return await storage.tables.add({ id: randomId(), name, parts, source, storedAt: Date.now() });
  } catch (error) {
    await storage.parts.delete(...parts);
    throw error;
  }
}
