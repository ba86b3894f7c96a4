import * as z from 'zod';
import { RecoveryNotes } from '../../storage/recovery-notes';
import { browserStorage } from './storage';

// A tab leaves a note while its cells run. One that hangs or crashes never takes the note back.

/** Charts are drawn after their cell is done, and drawing can hang a page too. */
const DRAWING_MS = 500;
/** Who leaves a notebook that has run for this long is more likely escaping it than just reloading. */
const PATIENCE_MS = 30_000;

const { tabs } = browserStorage;
const running = new RecoveryNotes('running', z.number(), tabs.id);

let watched: { id: string; since: number } | undefined;
let calming: ReturnType<typeof setTimeout> | undefined;

/** Call whenever the cells of the open notebook start or finish. */
export function noteActivity(id: string | undefined, isBusy: boolean): void {
  if (watched && watched.id !== id) withdraw();
  if (id === undefined) return;
  if (!isBusy) return void (calming ??= setTimeout(withdraw, DRAWING_MS));
  clearTimeout(calming);
  calming = undefined;
  if (watched) return;
  watched = { id, since: Date.now() };
  running.leave(id, watched.since);
}

function withdraw(): void {
  if (watched) running.remove(watched.id);
  clearTimeout(calming);
  watched = calming = undefined;
}

addEventListener('pagehide', () => {
  if (watched && (calming || Date.now() - watched.since < PATIENCE_MS)) withdraw();
});

/** Whether a tab stopped responding while it ran this notebook. */
export async function didHang(id: string): Promise<boolean> {
  let hung = false;
  for (const { tab } of running.read(id)) {
    if (tab === tabs.id || (await tabs.isResponsive(tab))) continue;
    running.remove(id, tab);
    hung = true;
  }
  return hung;
}
