import type { StoredTable } from '../../storage/records';

/** Files too large to keep a copy of can be read again for as long as the page is open. */
const inHand = new Map<string, File>();

export const keepOriginal = ({ id }: StoredTable, file: File): void => void inHand.set(id, file);

/** The file that a table was read from, unless the user must point to it again. */
export function originalOf({ id, source }: StoredTable): File | undefined {
  return source.copy ? new File([source.copy], source.fileName) : inHand.get(id);
}
