import { hashOf } from '../lib/hash';
import type { StoredTable } from '../storage/records';
import { bytesOf } from './bytes';
import type { Member } from './member';

const SAMPLE_BYTES = 4096;

/** Knows a file again under any name, by its size and its first and last bytes. */
export async function fileDigest(file: Blob, { sheet, path }: Member): Promise<string> {
  const ends = await bytesOf(new Blob([file.slice(0, SAMPLE_BYTES), file.slice(-SAMPLE_BYTES)]));
  const isArchive = ends[0] === 0x50 && ends[1] === 0x4b;
  return hashOf([file.size, isArchive ? (sheet?.name ?? path) : '', new TextDecoder('latin1').decode(ends)]);
}

/** A table that was stored without digests knows its files by name and size. */
export const wasAdded = (
  { fileDigests, reports = [] }: StoredTable,
  { file, source }: Member,
  digest: string,
): boolean =>
  fileDigests?.includes(digest) ||
  (reports.length > (fileDigests?.length ?? 0) &&
    reports.some((report) => report.file === file && report.bytes === source.size));
