import { type Chunks } from '../bytes';
import { chunksOf, skipping, type Source } from '../source';

export const UTF8 = 'utf-8';
export const WESTERN = 'windows-1252';

/** In these a byte below 128 need not be an ASCII character, so they become UTF-8 before they are scanned. */
export const isTranscoded = (encoding: string) =>
  /^(utf-16|shift_jis|gbk|gb18030|big5|euc-|iso-2022)/.test(encoding);

export const canSeek = (source: Source, encoding: string): boolean =>
  !source.packing && !isTranscoded(encoding);

export function canonicalEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new Error(`“${label}” is not an encoding that this browser knows. Choose another.`);
  }
}

/** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
export function markedEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  let [even, odd] = [0, 0];
  const length = Math.min(head.length, 4096);
  for (let at = 0; at + 1 < length; at += 2) {
    if (head[at] === 0 && head[at + 1] !== 0) even++;
    if (head[at] !== 0 && head[at + 1] === 0) odd++;
  }
  if (Math.max(even, odd) < Math.max(2, length / 20)) return undefined;
  if (odd > 8 * even) return 'utf-16le';
  return even > 8 * odd ? 'utf-16be' : undefined;
}

export const utf8MarkLength = (head: Uint8Array): number =>
  head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0;

async function* transcoded(chunks: Chunks, encoding: string): Chunks {
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }));
  yield encoder.encode(decoder.decode());
}

/** The bytes to scan. Every offset into a text counts these. */
export const textChunks = (source: Source, encoding: string, from = 0): Chunks =>
  isTranscoded(encoding) ? skipping(transcoded(chunksOf(source), encoding), from) : chunksOf(source, from);

/** The length of the well-formed UTF-8 sequence at a byte above 127, or 0 (Unicode, table 3-7). */
export function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const second = bytes[at + 1] ?? 0;
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = 2; next < length; next++) if (((bytes[at + next] ?? 0) & 0xc0) !== 0x80) return 0;
  return length;
}

export type Decode = (bytes: Uint8Array) => string;

export function codePage(encoding: string): Decode {
  const decoder = new TextDecoder(encoding);
  // Without `stream`, some Node versions take Windows-1252 for Latin-1.
  return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** UTF-8 in which a stray byte, as left by an edit in an older program, is read as Windows-1252. */
function tolerantUtf8(): Decode {
  const utf8 = new TextDecoder(UTF8, { ignoreBOM: true });
  const western = codePage(WESTERN);
  return (bytes) => {
    const whole = utf8.decode(bytes);
    if (!whole.includes('\ufffd')) return whole;
    let text = '';
    for (let at = 0; at < bytes.length;) {
      const length = bytes[at]! < 0x80 ? 1 : sequenceLength(bytes, at);
      text += length ? utf8.decode(bytes.subarray(at, at + length)) : western(bytes.subarray(at, at + 1));
      at += length || 1;
    }
    return text;
  };
}

/** Decodes a piece of what `textChunks` gives. */
export const decoderFor = (encoding: string): Decode =>
  encoding === UTF8 || isTranscoded(encoding) ? tolerantUtf8() : codePage(encoding);
