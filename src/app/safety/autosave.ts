import * as z from 'zod';
import { messageOf } from '../../lib/abort';
import { isSame, mergeNotebooks } from '../../notebook/merge';
import { parseNotebook, type Notebook } from '../../notebook/schema';
import { updateNotebook } from '../../storage/notebooks';
import { Slips } from '../../storage/slips';
import { tell } from '../messages';
import { downloadNotebook } from '../share/notebook-file';

const anyVersion = z.unknown().transform(parseNotebook);
const unsaved = new Slips('unsaved', z.object({ base: anyVersion, edited: anyVersion }));

/** Keeps one open notebook and its stored copy in step, merging in what other tabs have saved. */
export class Autosave {
  private latest: Notebook;
  private lastSync: Promise<void> = Promise.resolve();

  /** `base` is what storage held when this tab last looked. `onMerge` gets edits that came from elsewhere. */
  constructor(
    readonly id: string,
    private base: Notebook,
    private readonly onMerge: (notebook: Notebook) => void,
  ) {
    this.latest = base;
  }

  /** The notebook with any edits that a tab made but did not live, or have the space, to save. */
  recover(): Notebook {
    for (const { tab, content } of unsaved.read(this.id)) {
      const { notebook, clashes } = mergeNotebooks(content.base, content.edited, this.latest);
      unsaved.remove(this.id, tab);
      this.save(notebook);
      tellOf(clashes);
    }
    return this.latest;
  }

  save(notebook: Notebook): void {
    this.latest = notebook;
    this.noteUnsaved();
    this.sync();
  }

  sync(): void {
    this.lastSync = this.lastSync
      .then(() => this.exchange())
      .catch((error: unknown) => {
        const isFull = error instanceof Error && error.name === 'QuotaExceededError';
        const cause = isFull ? 'the browser has no space left. Free some under Storage.' : messageOf(error);
        tell('error', `Your last change could not be saved: ${cause}`, {
          label: 'Download the notebook',
          run: () => downloadNotebook(this.latest),
        });
      });
  }

  private async exchange(): Promise<void> {
    const sent = this.latest;
    const hasEdits = !isSame(sent, this.base);
    let merged = { notebook: sent, clashes: [] as string[] };
    await updateNotebook(this.id, (stored) => {
      if (stored) merged = mergeNotebooks(this.base, sent, parseNotebook(stored));
      else if (!hasEdits) tell('warning', DELETED_ELSEWHERE);
      return hasEdits ? merged.notebook : undefined;
    });
    // The user may have gone on typing meanwhile.
    const { notebook, clashes } = mergeNotebooks(sent, this.latest, merged.notebook);
    this.base = merged.notebook;
    if (notebook !== this.latest) this.onMerge((this.latest = notebook));
    this.noteUnsaved();
    tellOf([...merged.clashes, ...clashes]);
  }

  private noteUnsaved(): void {
    if (isSame(this.latest, this.base)) unsaved.remove(this.id);
    else unsaved.leave(this.id, { base: this.base, edited: this.latest });
  }
}

const DELETED_ELSEWHERE =
  'This notebook was deleted in another tab. It stays open here, and your next change saves it again.';

function tellOf(clashes: string[]): void {
  if (clashes.length > 0)
    tell('warning', `This notebook was also edited in another tab. ${clashes.join(' ')}`);
}
