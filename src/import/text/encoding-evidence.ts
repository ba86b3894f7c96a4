import { sequenceLength } from './encoding';

/** What the bytes above 127 say about a file's encoding. */
export interface EncodingEvidence {
  wellFormed: number;
  stray: number;
  /** Text around the first stray bytes. */
  samples: Uint8Array[];
}

const MOST_SAMPLES = 400;
const REACH = 40;

export const noEvidence = (): EncodingEvidence => ({ wellFormed: 0, stray: 0, samples: [] });

export function addEvidence(total: EncodingEvidence, more: EncodingEvidence): void {
  total.wellFormed += more.wellFormed;
  total.stray += more.stray;
  total.samples = [...total.samples, ...more.samples].slice(0, MOST_SAMPLES);
}

/** Weighs `bytes` up to `end`. They must start at the start of their buffer. */
export function weighBytes(evidence: EncodingEvidence, bytes: Uint8Array, end: number): void {
  const words = new Int32Array(bytes.buffer, 0, end >> 2);
  let sampledTo = 0;
  for (let at = 0; at < end;) {
    if ((at & 3) === 0) {
      let word = at >> 2;
      while (word < words.length && (words[word]! & 0x80808080) === 0) word++;
      at = word << 2;
      if (at >= end) return;
    }
    const length = bytes[at]! < 0x80 ? 1 : sequenceLength(bytes, at);
    if (length > 1) evidence.wellFormed++;
    if (length === 0) {
      evidence.stray++;
      if (at >= sampledTo && evidence.samples.length < MOST_SAMPLES) sampledTo = sample(evidence, bytes, at);
    }
    at += length || 1;
  }
}

/** No encoding uses a byte below 48 inside a character, so a sample that ends at one holds whole ones. */
function sample({ samples }: EncodingEvidence, bytes: Uint8Array, at: number): number {
  const isInside = (index: number) =>
    bytes[index]! >= 48 ? bytes[index] !== 59 : bytes[index] === 32 && Math.abs(index - at) < REACH;
  let [start, end] = [at, at];
  while (start > 0 && at - start < 10 * REACH && isInside(start - 1)) start--;
  while (end < bytes.length && end - at < 10 * REACH && isInside(end)) end++;
  samples.push(bytes.slice(start, end));
  return end;
}
