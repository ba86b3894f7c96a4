import { FileText, Printer } from 'lucide-react';
import { useEffect, useEffectEvent } from 'react';
import { slug } from '../../lib/names';
import type { Runtime } from '../../runtime/runtime';
import { download } from '../../ui/download';
import type { MenuEntry } from '../../ui/Menu';
import { attempt } from '../shell/messages';
import { runTask } from '../shell/tasks';

const stemOf = ({ notebook }: Runtime): string => slug(notebook.current.title);

export function saveProject(runtime: Runtime): void {
  const packing = runTask('Packing the project', async (signal, progress) => {
    const { packProject } = await import('../../sharing/pack');
    download(await packProject(runtime, { signal, progress }), `${stemOf(runtime)}.lauter`);
  });
  attempt('The project file could not be made', packing);
}

export function saveScript(runtime: Runtime): void {
  const packing = runTask('Packing the script', async (signal, progress) => {
    const { packScript } = await import('../../sharing/pack');
    download(await packScript(runtime, { signal, progress }), `${stemOf(runtime)}-sql.zip`);
  });
  attempt('The script could not be made', packing);
}

function saveReport(runtime: Runtime): void {
  const drawing = runTask('Drawing the report', async (signal) => {
    const html = await (await import('../report/output')).reportHtml(runtime, signal);
    download(new Blob([html], { type: 'text/html' }), `${stemOf(runtime)}.html`);
  });
  attempt('The report could not be made', drawing);
}

function print(runtime: Runtime): void {
  const drawing = runTask('Drawing the report to print', async (signal) =>
    (await import('../report/output')).printReport(runtime, signal),
  );
  attempt('The report could not be printed', drawing);
}

export const reportEntries = (runtime: Runtime): MenuEntry[] => [
  { label: 'Download the report (HTML)', icon: FileText, onSelect: () => saveReport(runtime) },
  { label: 'Print, or save as PDF', icon: Printer, onSelect: () => print(runtime) },
];

/** Ctrl+P prints the report, since the page has controls and draws only the charts that are in view. */
export function usePrintKey(runtime: Runtime): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'p' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    print(runtime);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
