import { BlobReader, ZipReader, type FileEntry } from '@zip.js/zip.js/lib/zip-core-native.js';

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
    throw new Error('It is damaged or cut short. Download or save it again.', { cause });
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
