import { loadTable } from '../../src/import/load-table';
import { openFile } from '../../src/import/reader-pool';
import { addTable } from '../../src/import/store';
import { slug } from '../../src/lib/names';
import { pool, storage } from './node-host';

const { signal } = new AbortController();

export const firstMember = async (file) => (await openFile(pool, file, signal))[0];
export const load = (request) => loadTable(pool, storage.parts, request, { signal });

/** Stores the first table of a file, with nobody to ask. */
export async function importFile(file, options = {}) {
  const member = await firstMember(file);
  return addTable(storage, slug(member.stem), file, await load({ member, options }));
}
