import { emptyNotebook, type Notebook } from '../../notebook/schema';
import type { Sample } from '../../studies/samples';
import { adoptNotebook, bindAs } from './adopt';
import { storeInline } from './store-inline';

/** Stores a sample, and opens a notebook on it: by default, its profile. */
export async function openSample(
  { id, name, title, make }: Sample,
  notebook: Notebook = {
    ...emptyNotebook(title),
    cells: [{ name: 'profile', kind: 'profile', input: name }],
  },
): Promise<void> {
  await adoptNotebook(notebook, [bindAs(name, await storeInline(name, await make(), id))]);
}
