import { foldName, ROW_ID } from '../engine/table';

/** Trims names, and gives blank and repeated ones a name of their own: `column_3`, `abv_2`. */
export function uniqueNames(written: readonly string[]): string[] {
  const tidy = written.map((name) => name.replace(/[\s\p{Cc}]+/gu, ' ').trim());
  // A name that the file gives is never taken by one that is made up.
  const given = new Set(tidy.map(foldName));
  const taken = new Set([ROW_ID]);
  return tidy.map((name, index) => {
    const base = name || `column_${index + 1}`;
    let unique = base;
    const isFree = () => !taken.has(foldName(unique)) && (unique === name || !given.has(foldName(unique)));
    for (let copy = 2; !isFree(); copy++) unique = `${base}_${copy}`;
    taken.add(foldName(unique));
    return unique;
  });
}
