import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from 'pako';
import { bytesOf, damaged, slices, type Chunks } from '../bytes';

/** zlib's setting for a gzip header and checksum around the largest window. */
const GZIP_WINDOW = 16 + 15;
const PIECE_BYTES = 1 << 18;
const SAMPLE_BYTES = 1 << 20;

/** Unpacks every member of a gzip file (RFC 1952), and passes over the zeros that pad it. */
export async function* inflateMembers(blob: Blob, progress = { packedBytes: 0 }): Chunks {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW);
  let isInMember = false;
  let output = new Uint8Array(PIECE_BYTES);
  Object.assign(stream, { output, next_out: 0, avail_out: PIECE_BYTES });
  for await (const input of slices(blob, 0)) {
    for (let at = 0; at < input.length;) {
      if (!isInMember && input[at] === 0) {
        at++;
        continue;
      }
      Object.assign(stream, { input, next_in: at, avail_in: input.length - at });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (status !== Z_OK && status !== Z_STREAM_END && status !== Z_BUF_ERROR) throw damaged(stream.msg);
      progress.packedBytes += stream.next_in - at;
      at = stream.next_in;
      isInMember = status !== Z_STREAM_END;
      if (!isInMember) zlibInflateReset(stream);
      if (stream.avail_out > 0) continue;
      yield output;
      output = new Uint8Array(PIECE_BYTES);
      Object.assign(stream, { output, next_out: 0, avail_out: PIECE_BYTES });
    }
  }
  if (isInMember) throw damaged();
  if (stream.next_out > 0) yield output.subarray(0, stream.next_out);
}

/** The size that ends a file is only its last member's, and wraps round at 4 GiB. So the start has a say. */
export async function unpackedSize(blob: Blob): Promise<number> {
  const progress = { packedBytes: 0 };
  let size = 0;
  for await (const piece of inflateMembers(blob, progress)) {
    if ((size += piece.length) < SAMPLE_BYTES) continue;
    const estimate = Math.round((size * blob.size) / progress.packedBytes);
    const stated = new DataView((await bytesOf(blob.slice(-4))).buffer).getUint32(0, true);
    return stated >= size && stated > estimate / 1.5 && stated < estimate * 1.5 ? stated : estimate;
  }
  return size;
}
