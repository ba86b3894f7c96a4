import type * as z from 'zod';

/** Node has none. */
const local = (): Storage | undefined => globalThis.localStorage;

/**
 * Notes that a tab leaves about a notebook, in case it dies. They are in localStorage because that is
 * written at once, where IndexedDB needs a further turn that a killed or hung page never gets.
 */
export class RecoveryNotes<T> {
  constructor(
    private readonly topic: string,
    private readonly schema: z.ZodType<T>,
    private readonly ownTab: string,
  ) {}

  leave(notebookId: string, content: T): void {
    try {
      local()?.setItem(this.prefix(notebookId) + this.ownTab, JSON.stringify(content));
    } catch {
      // A note is only a second line of defence, so a full localStorage must not stop the work.
    }
  }

  remove(notebookId: string, tab = this.ownTab): void {
    local()?.removeItem(this.prefix(notebookId) + tab);
  }

  /** Those of every tab, living or dead. One that cannot be read is passed over. */
  read(notebookId: string): { tab: string; content: T }[] {
    const prefix = this.prefix(notebookId);
    return Object.entries<string>(local() ?? {}).flatMap(([key, json]) => {
      if (!key.startsWith(prefix)) return [];
      try {
        return { tab: key.slice(prefix.length), content: this.schema.parse(JSON.parse(json)) };
      } catch {
        return [];
      }
    });
  }

  private prefix(notebookId: string): string {
    return `lauter.${this.topic}.${notebookId}.`;
  }
}
