import { parseNotebookText } from '../../notebook/schema';
import { loadEditor } from '../browser/load-editor';
import { attempt } from '../shell/messages';
import { runTask } from '../shell/tasks';

const isProject = ({ name }: File): boolean => /\.lauter(\.zip)?$/i.test(name);

/** A project or a notebook as Lauter names them, and so not data to import. */
export const isWork = (file: File): boolean =>
  isProject(file) || /\.lauter( ?\(\d+\))?\.json$/i.test(file.name);

/** Opens project files, and takes any other file for a notebook. */
export function openWork(files: File[]): void {
  for (const file of files) {
    const opening = isProject(file)
      ? runTask(`Opening ${file.name}`, async (signal, progress) =>
          (await import('../../sharing/restore-project')).restoreProject(await loadEditor(), file, {
            signal,
            progress,
          }),
        )
      : file
          .text()
          .then(parseNotebookText)
          .then(async (notebook) => (await loadEditor()).notebook.create(notebook));
    attempt(`${file.name} could not be opened`, opening);
  }
}
