/** Row r holds the `terms` whose indices are in `ids`, from `starts[r]` up to `starts[r + 1]`. */
export interface TextColumn {
  kind: 'text';
  name: string;
  /** Whether neighbouring words count as terms too. */
  pairs: boolean;
  terms: string[];
  starts: Uint32Array;
  ids: Uint32Array;
}
