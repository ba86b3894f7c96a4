import { BlobReader, ZipReader, type FileEntry } from '@zip.js/zip.js/lib/zip-core-native.js';
import { failToUnpack } from '../bytes';

/** Stored, Deflate and Deflate64. */
const METHODS = [0, 8, 9];

export interface ZipEntry {
  index: number;
  path: string;
  size: number;
  isEncrypted: boolean;
}

async function filesIn(blob: Blob): Promise<FileEntry[]> {
  const reader = new ZipReader(new BlobReader(blob), { useWebWorkers: false, checkSignature: true });
  try {
    return (await reader.getEntries()).filter((entry) => !entry.directory);
  } catch (cause) {
    failToUnpack(cause);
  }
}

export async function listEntries(blob: Blob): Promise<ZipEntry[]> {
  return (await filesIn(blob)).map(({ filename, uncompressedSize, encrypted }, index) => ({
    index,
    path: filename,
    size: uncompressedSize,
    isEncrypted: encrypted,
  }));
}

export async function streamEntry(
  blob: Blob,
  index: number,
): Promise<ReadableStream<Uint8Array<ArrayBuffer>>> {
  const entry = (await filesIn(blob))[index]!;
  if (entry.encrypted) throw new Error('The archive has a password. Unpack it first.');
  if (!METHODS.includes(entry.compressionMethod))
    throw new Error(
      'It is packed by a method that cannot be opened, such as bzip2 or LZMA. Unpack it first.',
    );
  let fail: (error: unknown) => void;
  const { readable, writable } = new TransformStream<Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>>({
    start: (controller) => void (fail = (error) => controller.error(error)),
  });
  // The stream ends only after the checksum has been found right.
  entry
    .getData(writable, { preventClose: true })
    .then(() => writable.close())
    .catch((error: unknown) => fail(error));
  return readable;
}
