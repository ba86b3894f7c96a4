import * as z from 'zod';
import { messageOf } from '../lib/abort';
import { Turns } from '../lib/turns';
import { isSame, mergeNotebooks } from '../notebook/merge';
import { parseNotebook, type Notebook } from '../notebook/schema';
import { RecoveryNotes } from '../storage/recovery-notes';
import type { SavedHistory } from './saved-history';
import type { Services } from './services';

const anyVersion = z.unknown().transform(parseNotebook);
const unsavedSchema = z.object({ base: anyVersion, edited: anyVersion });

const DELETED_ELSEWHERE =
  'This notebook was deleted in another tab. It stays open here, and your next change saves it again.';

/** Keeps one open notebook and its stored copy in step, merging in what other tabs have saved. */
export class Autosave {
  private latest: Notebook;
  private unsavedHistory?: SavedHistory;
  private readonly turns = new Turns();
  private readonly unsaved: RecoveryNotes<z.infer<typeof unsavedSchema>>;

  /** `base` is what storage held when this tab last looked. `onMerge` gets edits that came from elsewhere. */
  constructor(
    private readonly services: Services,
    readonly id: string,
    private base: Notebook,
    private readonly onMerge: (notebook: Notebook) => void,
  ) {
    this.latest = base;
    this.unsaved = new RecoveryNotes('unsaved', unsavedSchema, services.storage.tabs.id);
  }

  /** The notebook with any edits that a tab made but did not live, or have the space, to save. */
  recover(): Notebook {
    for (const { tab, content } of this.unsaved.read(this.id)) {
      const { notebook, clashes } = mergeNotebooks(content.base, content.edited, this.latest);
      this.unsaved.remove(this.id, tab);
      this.save(notebook);
      this.reportClashes(clashes);
    }
    return this.latest;
  }

  save(notebook: Notebook, history?: SavedHistory): void {
    this.unsavedHistory = history ?? this.unsavedHistory;
    this.latest = notebook;
    this.noteUnsaved();
    void this.sync();
  }

  /** Never rejects: a failure is reported. */
  sync(): Promise<void> {
    return this.turns
      .take(() => this.exchange())
      .catch((error: unknown) => {
        const isFull = error instanceof Error && error.name === 'QuotaExceededError';
        const cause = isFull ? 'the browser has no space left. Free some under Storage.' : messageOf(error);
        this.services.report({
          tone: 'error',
          text: `Your last change could not be saved: ${cause}`,
          unsaved: this.latest,
        });
      });
  }

  /** Before the notebook, so that no draft is stored without the mark that it has not run. */
  private async saveHistory(): Promise<void> {
    const history = this.unsavedHistory;
    this.unsavedHistory = undefined;
    // A full disk is reported when it stops the notebook itself.
    if (history) await this.services.storage.histories.update(this.id, () => history).catch(() => undefined);
  }

  private async exchange(): Promise<void> {
    await this.saveHistory();
    const sent = this.latest;
    const hasEdits = !isSame(sent, this.base);
    let merged = { notebook: sent, clashes: [] as string[] };
    await this.services.storage.notebooks.update(this.id, (stored) => {
      if (stored) merged = mergeNotebooks(this.base, sent, parseNotebook(stored));
      else if (!hasEdits) this.services.report({ tone: 'warning', text: DELETED_ELSEWHERE });
      return hasEdits ? merged.notebook : undefined;
    });
    // The user may have gone on typing meanwhile.
    const { notebook, clashes } = mergeNotebooks(sent, this.latest, merged.notebook);
    this.base = merged.notebook;
    if (notebook !== this.latest) this.onMerge((this.latest = notebook));
    this.noteUnsaved();
    this.reportClashes([...merged.clashes, ...clashes]);
  }

  private noteUnsaved(): void {
    if (isSame(this.latest, this.base)) this.unsaved.remove(this.id);
    else this.unsaved.leave(this.id, { base: this.base, edited: this.latest });
  }

  private reportClashes(clashes: string[]): void {
    const text = `This notebook was also edited in another tab. ${clashes.join(' ')}`;
    if (clashes.length > 0) this.services.report({ tone: 'warning', text });
  }
}
