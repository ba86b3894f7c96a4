import { withLead } from '../../../workers/model-team';
import { Queries } from '../../engine/queries';
import { exportTable } from '../../export/export-table';
import { listOf } from '../../lib/format';
import type { Notebook } from '../../notebook/schema';
import { getModel } from '../../storage/models';
import { readPart } from '../../storage/parts';
import { writeProject, writeZip, type Manifest, type ProjectTable, type Work } from '../../storage/project';
import { tell } from '../messages';
import { keptModelsOf } from '../sources/source-names';
import { describeSource, sampleIdOf, sourcesOf, type StoredSource } from './describe-sources';
import type { Session } from './session';
import { SCRIPT_NAME, writeScript } from './sql-script';

type Files = Map<string, Blob>;

/** The notebook with the tables and kept models that it uses, as one file. */
export async function packProject(notebook: Notebook, work: Work): Promise<Blob> {
  const { present, missing } = sourcesOf(notebook);
  const files: Files = new Map();
  const tables: ProjectTable[] = [];
  for (const stored of present) {
    const { name, fingerprint, columns } = await describeSource(stored, false, work.signal);
    const { fileName, bytes } = stored.record.source;
    const source = { fileName, bytes, sample: sampleIdOf(stored.record) };
    tables.push({ name, fingerprint, columns, source, parts: await addParts(files, stored) });
  }
  const models = await addModels(files, notebook, work.signal);
  if (missing.length > 0)
    tell('warning', `The project file lacks ${listOf(missing)}, which this browser does not have.`);
  return writeProject({ notebook, tables, models }, files, work);
}

/** A zip of the script for native DuckDB and the data that it reads. */
export const packScript = (session: Session, work: Work): Promise<Blob> =>
  session.runner.whileStill(work.signal, () => zipScript(session, work));

async function zipScript({ notebook, engine, runner }: Session, work: Work): Promise<Blob> {
  const { signal } = work;
  const files: Files = new Map();
  const sources = [];
  for (const stored of sourcesOf(notebook).present)
    sources.push({ name: stored.table.name, parts: await addParts(files, stored) });
  const { sql, results, leftOut } = writeScript(notebook, runner.state.getState(), sources);
  for (const [path, table] of results)
    files.set(path, await exportTable(new Queries(engine, { signal }), table, 'parquet', signal));
  if (leftOut.length > 0) tell('warning', `The script leaves out what has no result: ${listOf(leftOut)}.`);
  return writeZip(new Map([[SCRIPT_NAME, new Blob([sql])], ...files]), work);
}

async function addParts(files: Files, { record }: StoredSource): Promise<ProjectTable['parts']> {
  const parts = [];
  for (const part of record.parts) {
    const path = `tables/${files.size + 1}.duckdb`;
    files.set(path, new Blob([(await readPart(part)).content as BlobPart]));
    parts.push({ path, rowCount: part.rowCount });
  }
  return parts;
}

async function addModels(files: Files, notebook: Notebook, signal: AbortSignal): Promise<Manifest['models']> {
  const models = [];
  for (const [index, id] of keptModelsOf(notebook).entries()) {
    const kept = await getModel(id);
    if (!kept) continue;
    const path = `models/${index + 1}.lauter-model`;
    files.set(path, await withLead({ signal, helped: false }, (lead) => lead.toFile(kept.model)));
    models.push({ name: kept.name, path });
  }
  return models;
}
