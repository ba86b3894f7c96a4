import { foldName } from '../../engine/table';
import { countOf, listOf } from '../../lib/format';
import { bytesIn } from '../../storage/fits';
import { deleteModel, getModel, listModels } from '../../storage/models';
import { listNotebooks } from '../../storage/notebooks';
import { readPart, type Part } from '../../storage/parts';
import { deleteStream, listStreams, readStream } from '../../storage/streams';
import { listTables, sweepParts } from '../../storage/tables';
import { clearFits, fitBytes } from '../../storage/usage';
import { sourceNames } from '../sources/source-names';
import { removeTable } from '../state/table-store';

export interface StoredItem {
  name: string;
  detail: string;
  bytes: number;
  /** What the user should know before deleting it. */
  consequence: string;
  remove: () => Promise<void>;
}

/** Everything that can be deleted to free space, the largest first. */
export async function listStoredItems(): Promise<StoredItem[]> {
  const items = [
    ...(await tableItems()),
    ...(await streamItems()),
    ...(await modelItems()),
    ...(await fitItems()),
  ];
  return items.sort((a, b) => b.bytes - a.bytes);
}

async function tableItems(): Promise<StoredItem[]> {
  const [records, saved] = await Promise.all([listTables(), listNotebooks()]);
  const names = records.map(({ name }) => name);
  const readers = saved.map(({ notebook }) => ({
    title: notebook.title,
    reads: sourceNames(notebook, names).map(foldName),
  }));
  return Promise.all(
    records.map(async (record) => {
      const titles = readers.flatMap(({ title, reads }) =>
        reads.includes(foldName(record.name)) ? `“${title}”` : [],
      );
      const rowCount = record.parts.reduce((sum, part) => sum + part.rowCount, 0);
      const use = titles.length > 0 ? `read by ${listOf(titles, 3)}` : 'read by no notebook';
      return {
        name: record.name,
        detail: `A table of ${countOf(rowCount, 'row')}, ${use}`,
        bytes: (await Promise.all(record.parts.map(sizeOf))).reduce((sum, size) => sum + size, 0),
        consequence: `It is ${use}. Notebooks stay, and ask for the file. Your file ${record.source.fileName} is not touched.`,
        remove: () => removeTable(record),
      };
    }),
  );
}

async function streamItems(): Promise<StoredItem[]> {
  const items: StoredItem[] = [];
  for (const { id, name, parts, rowCount } of await listStreams()) {
    const { chunks = [] } = (await readStream(id, () => 0)) ?? {};
    const sizes = [...(await Promise.all(parts.map(sizeOf))), ...chunks.map(({ arrow }) => arrow.length)];
    items.push({
      name,
      detail: `${countOf(rowCount, 'row')} that a live table received`,
      bytes: sizes.reduce((sum, size) => sum + size, 0),
      consequence: 'The live table starts afresh. The files that the rows came from are not touched.',
      remove: () => deleteStream(id).then(sweepParts),
    });
  }
  return items;
}

/** A part that the browser has cleared takes no space. */
const sizeOf = (part: Part): Promise<number> =>
  readPart(part).then(
    ({ content }) => (content instanceof Blob ? content.size : content.length),
    () => 0,
  );

async function modelItems(): Promise<StoredItem[]> {
  const items: StoredItem[] = [];
  for (const { id, name } of await listModels()) {
    items.push({
      name,
      detail: 'A kept model',
      bytes: bytesIn(await getModel(id)),
      consequence: 'This cannot be undone. Cells that predict with it will ask for its file.',
      remove: () => deleteModel(id),
    });
  }
  return items;
}

async function fitItems(): Promise<StoredItem[]> {
  const bytes = await fitBytes();
  if (bytes === 0) return [];
  return [
    {
      name: 'remembered results',
      detail: 'Fits that are kept so that notebooks reopen quickly',
      bytes,
      consequence: 'Nothing is lost: cells compute them again when they are needed.',
      remove: clearFits,
    },
  ];
}
