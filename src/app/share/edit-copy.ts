import type { Source } from '../../notebook/link';
import type { Notebook } from '../../notebook/schema';
import { adoptNotebook, bindAs } from '../sources/adopt';
import type { Binding } from '../sources/fit-notebook';
import { storeInline } from '../sources/store-inline';
import { refreshTables } from '../state/table-store';
import { isCarried, rowsOf, type Grant } from './sandbox';

/** Makes a new notebook of a link, and new tables of the rows that it carries. Nothing stored is replaced. */
export async function editCopy(notebook: Notebook, sources: Source[], grants: Grant[]): Promise<void> {
  await refreshTables();
  const bindings: Binding[] = [...grants];
  for (const source of sources.filter(isCarried))
    bindings.push(bindAs(source.name, await storeInline(source.name, await rowsOf(source), source.sample)));
  await adoptNotebook(notebook, bindings);
}
