import { slug, uniqueName } from '../lib/names';
import type { StoredTable } from '../storage/tables';
import { openFile } from './reader-pool';
import { loadTable } from './load-table';
import type { ImportOptions } from './options';
import { addTable } from './store';

/** Stores the first table of a file, with nobody to ask. For samples, project files and tests. */
export async function importFile(
  file: File,
  takenNames: string[],
  signal: AbortSignal,
  options: ImportOptions = {},
): Promise<StoredTable> {
  const member = (await openFile(file, signal))[0]!;
  return addTable(
    uniqueName(slug(member.stem), takenNames),
    file,
    await loadTable({ member, options }, { signal }),
  );
}
