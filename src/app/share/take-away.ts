import { FileText, Printer } from 'lucide-react';
import { useEffect, useEffectEvent } from 'react';
import { slug } from '../../lib/names';
import type { Notebook } from '../../notebook/schema';
import { download } from '../../ui/download';
import type { MenuEntry } from '../../ui/Menu';
import { attempt } from '../messages';
import { runTask } from '../tasks';
import type { Session } from './session';

export function saveProject(notebook: Notebook): void {
  const packing = runTask('Packing the project', async (signal, progress) => {
    const { packProject } = await import('./project');
    download(await packProject(notebook, { signal, progress }), `${slug(notebook.title)}.lauter`);
  });
  attempt('The project file could not be made', packing);
}

export function saveScript(session: Session): void {
  const packing = runTask('Packing the script', async (signal, progress) => {
    const { packScript } = await import('./project');
    download(await packScript(session, { signal, progress }), `${slug(session.notebook.title)}-sql.zip`);
  });
  attempt('The script could not be made', packing);
}

function saveReport(session: Session): void {
  const drawing = runTask('Drawing the report', async (signal) => {
    const html = await (await import('../report/output')).reportHtml(session, signal);
    download(new Blob([html], { type: 'text/html' }), `${slug(session.notebook.title)}.html`);
  });
  attempt('The report could not be made', drawing);
}

function print(session: Session): void {
  const drawing = runTask('Drawing the report', async (signal) =>
    (await import('../report/output')).printReport(session, signal),
  );
  attempt('The report could not be printed', drawing);
}

export const reportEntries = (session: () => Session): MenuEntry[] => [
  { label: 'Download the report (HTML)', icon: FileText, onSelect: () => saveReport(session()) },
  { label: 'Print, or save as PDF', icon: Printer, onSelect: () => print(session()) },
];

/** Ctrl+P prints the report, since the page has controls and draws only the charts that are in view. */
export function usePrintKey(session: () => Session): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'p' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    print(session());
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
