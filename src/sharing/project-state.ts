import { randomId } from '../lib/hash';
import type { Notebook } from '../notebook/schema';
import { copyState, statesOf, type FillState } from '../runtime/cell-state';
import type { Services } from '../runtime/services';
import { snapshotKeyOf } from '../runtime/snapshot';
import type { Part } from '../storage/records';
import type { Storage } from '../storage/storage';
import type { StreamContents, StreamFile } from '../storage/stream-records';
import type { Manifest, Project } from './project-file';
import type { ProjectPart, ProjectStream } from './project-state-schema';

// Puts what cells have stored into a project file, and takes it out again.

export type Files = Map<string, Blob>;

function addEntry(files: Files, folder: string, ending: string, contents: unknown[]): string {
  const path = `${folder}/${files.size + 1}.${ending}`;
  files.set(path, new Blob(contents as BlobPart[]));
  return path;
}

export async function packParts(storage: Storage, files: Files, parts: Part[]): Promise<ProjectPart[]> {
  const read = await storage.parts.readAll(parts);
  return read.map(({ content, rowCount }) => ({
    path: addEntry(files, 'tables', 'duckdb', [content]),
    rowCount,
  }));
}

/** Gives the parts to `record`. A failure leaves none behind. */
export async function unpackParts<T>(
  storage: Storage,
  { unpack }: Project,
  packed: ProjectPart[],
  record: (parts: Part[]) => Promise<T>,
): Promise<T> {
  const parts: Part[] = [];
  try {
    for (const { path, rowCount } of packed)
      parts.push(await storage.parts.copy(rowCount, (file) => unpack(path, file)));
    return await record(parts);
  } catch (error) {
    await storage.parts.delete(...parts);
    throw error;
  }
}

export async function packState({ kinds, storage }: Services, files: Files, notebook: Notebook) {
  const packed: Pick<Manifest, 'streams' | 'alertLogs' | 'snapshots'> = {
    streams: [],
    alertLogs: [],
    snapshots: [],
  };
  for (const {
    state: { store, id },
  } of statesOf(kinds, notebook)) {
    if (store === 'streams') {
      const contents = await storage.streams.open(id).contents();
      if (contents) packed.streams.push(await packStream(storage, files, contents));
    } else {
      const log = await storage.alertLogs.get(id);
      if (log) packed.alertLogs.push({ id, ...log } as Manifest['alertLogs'][number]);
    }
  }
  for (const cell of notebook.cells) {
    const read = kinds.read(cell);
    const snapshot = read.spec && read.kind.learns && (await storage.snapshots.get(snapshotKeyOf(read)));
    if (snapshot) packed.snapshots.push({ cell: cell.name, ...snapshot });
  }
  return packed;
}

const packDialect = (dialect: StreamFile['dialect']) =>
  dialect && { ...dialect, header: [...dialect.header] };
const unpackDialect = (dialect: ReturnType<typeof packDialect>) =>
  dialect && { ...dialect, header: Uint8Array.from(dialect.header) };

async function packStream(storage: Storage, files: Files, contents: StreamContents): Promise<ProjectStream> {
  const { stream, chunks, lines } = contents;
  const { id, name, options, precedent, rowCount, lastArrival, events } = stream;
  const withPath = <Kept extends { bytes: Uint8Array }>({ bytes, ...kept }: Kept) => ({
    ...kept,
    path: addEntry(files, 'live', 'lines', [bytes]),
  });
  return {
    ...{ id, name, options, precedent, rowCount, lastArrival },
    events: events.map(({ passedOver, ...event }) => ({
      ...event,
      passedOver: passedOver && { ...withPath(passedOver), dialect: packDialect(passedOver.dialect) },
    })),
    parts: await packParts(storage, files, stream.parts),
    chunksPath: addEntry(
      files,
      'live',
      'arrows',
      chunks.map(({ arrow }) => arrow),
    ),
    chunks: chunks.map(({ firstRow, arrow }) => ({ firstRow, bytes: arrow.byteLength })),
    linesPath: addEntry(
      files,
      'live',
      'digests',
      lines.map(({ digests }) => digests),
    ),
    lines: lines.map(({ file, offset, digests }) => ({ file, offset, bytes: digests.byteLength })),
    // A file that was set aside is looked at afresh.
    files: contents.files.map(({ stream, refusal, unclear, dialect, ...file }) => ({
      ...file,
      modified: (refusal ?? unclear) ? 0 : file.modified,
      dialect: packDialect(dialect),
      unclear: unclear && withPath(unclear),
    })),
  };
}

/** A file of version 1 holds no state, so its cells start with a copy of what this browser has. */
export function stateFiller(storage: Storage, project: Project): FillState {
  return async (state, newId, cell) => {
    const stream = state.store === 'streams' && project.streams.find(({ id }) => id === state.id);
    const packedLog = state.store === 'alertLogs' && project.alertLogs.find(({ id }) => id === state.id);
    if (stream) await unpackStream(storage, project, stream, newId);
    else if (packedLog) {
      const { id, ...log } = packedLog;
      await storage.alertLogs.update(newId, () => log);
    } else if (project.version === 1 && cell[state.option] !== undefined)
      await copyState(storage, state, newId);
  };
}

async function split<Piece extends { bytes: number }>(blob: Blob, pieces: Piece[]) {
  const whole = await blob.arrayBuffer();
  if (pieces.reduce((sum, { bytes }) => sum + bytes, 0) !== whole.byteLength)
    throw new Error('The rows of a live table in it are not whole.');
  let end = 0;
  return pieces.map(({ bytes, ...piece }) => ({ ...piece, buffer: whole.slice(end, (end += bytes)) }));
}

async function unpackStream(
  storage: Storage,
  project: Project,
  packed: ProjectStream,
  id: string,
): Promise<void> {
  const {
    parts: packedParts,
    chunksPath,
    chunks: packedChunks,
    linesPath,
    lines: packedLines,
    files: packedFiles,
    events: packedEvents,
    ...record
  } = packed;
  const chunks = await split(await project.blob(chunksPath), packedChunks);
  const lines = await split(await project.blob(linesPath), packedLines);
  const withBytes = async <Kept extends { path: string }>({ path, ...kept }: Kept) => ({
    ...kept,
    bytes: new Uint8Array(await (await project.blob(path)).arrayBuffer()),
  });
  const events = await Promise.all(
    packedEvents.map(async ({ passedOver, ...event }) => ({
      ...event,
      passedOver: passedOver && {
        ...(await withBytes(passedOver)),
        dialect: unpackDialect(passedOver.dialect),
      },
    })),
  );
  const files = await Promise.all(
    packedFiles.map(async ({ dialect, unclear, ...file }) => ({
      ...file,
      stream: id,
      dialect: unpackDialect(dialect),
      unclear: unclear && (await withBytes(unclear)),
    })),
  );
  const series = randomId();
  await unpackParts(storage, project, packedParts, (parts) =>
    storage.streams.open(id).fill({
      stream: { ...record, events, parts, series, version: series, isPaused: false },
      chunks: chunks.map(({ firstRow, buffer }) => ({ stream: id, firstRow, arrow: new Uint8Array(buffer) })),
      lines: lines.map(({ buffer, ...run }) => ({ ...run, digests: new Float64Array(buffer) })),
      files,
    }),
  );
}

/** Call it before the notebook opens, so that its models learn from the rows that they learned from before. */
export async function restoreSnapshots(
  { kinds, storage }: Services,
  { snapshots }: Project,
  notebook: Notebook,
): Promise<void> {
  for (const { cell: name, ...snapshot } of snapshots) {
    const cell = notebook.cells.find((candidate) => candidate.name === name);
    const read = cell && kinds.read(cell);
    if (read?.spec) await storage.snapshots.update(snapshotKeyOf(read), () => snapshot);
  }
}
