import { Pencil, Play } from 'lucide-react';
import { useCallback, useEffect, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { WorkbenchContext } from '../../cells/shared/workbench';
import { listOf } from '../../lib/format';
import { replaceCell } from '../../notebook/edits';
import type { LinkContent } from '../../notebook/link';
import type { Cell } from '../../notebook/schema';
import { Button } from '../../ui/Button';
import { Hint } from '../../ui/layout';
import { Menu } from '../../ui/Menu';
import { Notice } from '../../ui/Notice';
import { Progress } from '../../ui/Progress';
import { useAction } from '../../ui/use-action';
import { useLoad } from '../../ui/use-load';
import { Brand, SchemeButton } from '../Brand';
import { ImportProgress } from '../import/ImportProgress';
import { Messages, tell } from '../messages';
import { revealCell } from '../notebook/reveal';
import { isBusy } from '../run/state';
import { holdTables } from '../safety/table-guard';
import { Consent } from './Consent';
import { editCopy } from './edit-copy';
import { ReadingCell } from './ReadingCell';
import { confined, isCarried, Sandbox, type Grant } from './sandbox';
import styles from './share.module.css';
import { reportEntries, usePrintKey } from './take-away';

const addCell = () => tell('info', 'To add cells, press “Edit a copy”.');

/** A link's notebook for reading. What the reader adjusts lives in this page only. */
export function SharedNotebook({ content, target }: { content: LinkContent; target?: string }) {
  const { sources } = content;
  const [notebook, setNotebook] = useState(() => ({
    ...content.notebook,
    cells: content.notebook.cells.map(confined),
  }));
  const [grants, setGrants] = useState<Grant[] | undefined>(sources.every(isCarried) ? [] : undefined);
  const [sandbox] = useState(() => new Sandbox());
  const { engine, runner } = sandbox;
  const { cells, title } = notebook;

  const mounted = useLoad(
    useCallback(() => grants && sandbox.mount(sources, grants), [sandbox, sources, grants]),
  );
  useEffect(() => mounted.data && runner.update(cells, mounted.data), [runner, cells, mounted.data]);
  useEffect(() => () => sandbox.close(), [sandbox]);
  useEffect(() => holdTables(grants?.map(({ record }) => record.id) ?? []), [grants]);
  useEffect(() => void (document.title = `${title} · Lauter`), [title]);

  const { tables, runs } = useStore(runner.state);
  const workbench = useMemo(() => ({ engine, tables, cells, addCell }), [engine, tables, cells]);
  const hasSettled = runs.size > 0 && ![...runs.values()].some(isBusy);
  useRevealOnce(hasSettled ? target : undefined);
  const session = () => ({ notebook, engine, runner });
  usePrintKey(session);
  const copy = useAction(() => editCopy(notebook, sources, grants ?? []));
  const replace = useCallback(
    (cell: Cell) => setNotebook((old) => replaceCell(old, cell.name, confined(cell))),
    [],
  );
  const failure = mounted.error ?? copy.error;

  return (
    <WorkbenchContext value={workbench}>
      <header className={styles.bar}>
        <Brand />
        {[...runs.values()].some(({ status }) => status === 'stale') && (
          <Button look="quiet" icon={Play} onClick={() => runner.runAll()}>
            Run all
          </Button>
        )}
        <Button icon={Pencil} disabled={!mounted.data || copy.state === 'busy'} onClick={() => copy.start()}>
          Edit a copy
        </Button>
        <SchemeButton />
        {mounted.data && <Menu label="Notebook actions" items={reportEntries(session)} />}
      </header>
      <main className={styles.page}>
        <div>
          <h1>{title}</h1>
          <Hint>Shared by link and computed in your browser. {grants && provenance(content, grants)}</Hint>
        </div>
        <Messages />
        {content.notebook.cells.some((cell) => cell.kind === 'live' && confined(cell) !== cell) && (
          <Notice>
            The sender’s live table takes files from their computer. Here it replays its input instead.
          </Notice>
        )}
        <ImportProgress />
        {!grants && <Consent content={content} onAgree={setGrants} />}
        {grants && mounted.isLoading && <Progress doing="Opening the tables" />}
        {copy.state === 'busy' && <Progress doing="Making your copy" />}
        {failure && <Notice tone="error">{failure}</Notice>}
        {cells.map((cell) => (
          <ReadingCell key={cell.name} cell={cell} runner={runner} onReplace={replace} />
        ))}
      </main>
    </WorkbenchContext>
  );
}

function provenance({ sources }: LinkContent, grants: Grant[]): string {
  const origins = [
    ...sources
      .filter(isCarried)
      .map(({ name, sample }) => `${name} (${sample ? 'a synthetic sample' : 'from the link'})`),
    ...grants.map(({ table }) => `your table ${table.name}`),
  ];
  return origins.length > 0 ? `It reads ${listOf(origins)}.` : '';
}

/** Waits for the results, since the cells above grow until then. */
function useRevealOnce(cell: string | undefined): void {
  const [revealed, setRevealed] = useState<string>();
  if (cell !== undefined && cell !== revealed) setRevealed(cell);
  useEffect(() => void (revealed !== undefined && revealCell(revealed)), [revealed]);
}
