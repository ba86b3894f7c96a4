import { withLead } from '../../../workers/model-team';
import { listOf } from '../../lib/format';
import type { Notebook } from '../../notebook/schema';
import { getModel } from '../../storage/models';
import { readPart } from '../../storage/parts';
import { writeProject, type ProjectTable, type Work } from '../../storage/project';
import { tell } from '../messages';
import { keptModelsOf } from '../sources/source-names';
import { describeSource, sampleIdOf, sourcesOf } from './describe-sources';

/** The notebook with the tables and models that it uses, as one file. */
export async function packProject(notebook: Notebook, work: Work): Promise<Blob> {
  const { present, missing } = sourcesOf(notebook);
  const files = new Map<string, Blob>();
  const tables: ProjectTable[] = [];
  for (const stored of present) {
    const { name, fingerprint, columns } = await describeSource(stored, false, work.signal);
    const parts: ProjectTable['parts'] = [];
    for (const part of stored.record.parts) {
      const path = `tables/${tables.length + 1}-${parts.length + 1}.duckdb`;
      files.set(path, new Blob([(await readPart(part)).content as BlobPart]));
      parts.push({ path, rowCount: part.rowCount });
    }
    const { fileName, bytes } = stored.record.source;
    tables.push({
      name,
      fingerprint,
      columns,
      parts,
      source: { fileName, bytes, sample: sampleIdOf(stored.record) },
    });
  }
  const models = [];
  for (const id of keptModelsOf(notebook)) {
    const kept = await getModel(id);
    if (!kept) continue;
    const path: string = `models/${models.length + 1}.lauter-model`;
    files.set(
      path,
      await withLead({ signal: work.signal, helped: false }, (lead) => lead.toFile(kept.model)),
    );
    models.push({ name: kept.name, path });
  }
  if (missing.length > 0)
    tell('warning', `The project file lacks ${listOf(missing)}, which this browser does not have.`);
  return writeProject({ notebook, tables, models }, files, work);
}
