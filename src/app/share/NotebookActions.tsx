import { Download, FileCode, HardDrive, Link, Package } from 'lucide-react';
import { useEffect } from 'react';
import { create } from 'zustand';
import { Button } from '../../ui/Button';
import { Menu, type MenuEntry } from '../../ui/Menu';
import { StorageDialog } from '../safety/StorageDialog';
import { useHeldTables } from '../safety/use-held-tables';
import { engine } from '../state/engine';
import { currentNotebook } from '../state/notebook-store';
import { runner } from '../state/runner';
import { downloadNotebook } from './notebook-file';
import type { Session } from './session';
import { ShareDialog } from './ShareDialog';
import { reportEntries, saveProject, saveScript, usePrintKey } from './take-away';

const useSharing = create<{ cell?: string } | null>(() => null);
const useShowsStorage = create(() => false);

/** Opens the dialog that makes a link, to one cell or to the top. */
export const shareLink = (cell?: string): void => useSharing.setState({ cell }, true);
const stopSharing = (): void => useSharing.setState(null, true);
const hideStorage = (): void => useShowsStorage.setState(false);

const ownSession = (): Session => ({ notebook: currentNotebook(), engine, runner });

export const notebookEntries = (): MenuEntry[] => [
  ...reportEntries(ownSession),
  {
    label: 'Download the project, with data',
    icon: Package,
    onSelect: () => saveProject(currentNotebook()),
  },
  {
    label: 'Download the notebook',
    icon: Download,
    onSelect: () => downloadNotebook(currentNotebook()),
  },
  { label: 'Download as a DuckDB script', icon: FileCode, onSelect: () => saveScript(ownSession()) },
  { label: 'Storage', icon: HardDrive, onSelect: () => useShowsStorage.setState(true) },
];

/** The toolbar's ways to hand the open notebook on. */
export function NotebookActions() {
  const sharing = useSharing();
  const showsStorage = useShowsStorage();
  usePrintKey(ownSession);
  useHeldTables();
  useEffect(() => stopSharing, []);
  useEffect(() => hideStorage, []);
  return (
    <>
      <Button look="quiet" icon={Link} aria-label="Share" onClick={() => shareLink()}>
        <span>Share</span>
      </Button>
      <Menu label="Notebook actions" items={notebookEntries()} />
      {sharing && <ShareDialog cell={sharing.cell} onClose={stopSharing} />}
      {showsStorage && <StorageDialog onClose={hideStorage} />}
    </>
  );
}
