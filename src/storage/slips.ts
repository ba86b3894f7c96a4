import type * as z from 'zod';
import { TAB_ID } from './tabs';

/**
 * Notes that a tab leaves about a notebook, in case it dies. They are in localStorage because that is
 * written at once, where IndexedDB needs a further turn that a killed or hung page never gets.
 */
export class Slips<T> {
  constructor(
    private readonly topic: string,
    private readonly schema: z.ZodType<T>,
  ) {}

  leave(notebookId: string, content: T): void {
    try {
      localStorage.setItem(this.prefix(notebookId) + TAB_ID, JSON.stringify(content));
    } catch {
      // A slip is only a second line of defence, so a full localStorage must not stop the work.
    }
  }

  remove(notebookId: string, tab = TAB_ID): void {
    localStorage.removeItem(this.prefix(notebookId) + tab);
  }

  /** Those of every tab, living or dead. One that cannot be read is passed over. */
  read(notebookId: string): { tab: string; content: T }[] {
    const prefix = this.prefix(notebookId);
    return Object.keys(localStorage).flatMap((key) => {
      if (!key.startsWith(prefix)) return [];
      try {
        const content = this.schema.parse(JSON.parse(localStorage.getItem(key)!));
        return { tab: key.slice(prefix.length), content };
      } catch {
        return [];
      }
    });
  }

  private prefix(notebookId: string): string {
    return `lauter.${this.topic}.${notebookId}.`;
  }
}
