import { slug } from '../../lib/names';
import type { Notebook } from '../../notebook/schema';
import { download } from '../../ui/download';

export function downloadNotebook(notebook: Notebook): void {
  const json = new Blob([`${JSON.stringify(notebook, null, 2)}\n`], { type: 'application/json' });
  download(json, `${slug(notebook.title)}.lauter.json`);
}
