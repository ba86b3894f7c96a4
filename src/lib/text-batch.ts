/** Texts on their way to a worker: text i is the UTF-8 `bytes` from `offsets[i]` up to `offsets[i + 1]`. */
export interface TextBatch {
  rowIds: Uint32Array;
  offsets: Int32Array;
  bytes: Uint8Array;
}

export function textsOf({ rowIds, offsets, bytes }: TextBatch): string[] {
  const decoder = new TextDecoder();
  return Array.from(rowIds, (_, row) => decoder.decode(bytes.subarray(offsets[row], offsets[row + 1])));
}
