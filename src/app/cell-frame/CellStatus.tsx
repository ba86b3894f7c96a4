import { Play } from 'lucide-react';
import { useEffect, useState } from 'react';
import { isBusy, type CellRun } from '../../runtime/run-state';
import { Button } from '../../ui/Button';
import { Notice } from '../../ui/Notice';
import { Progress } from '../../ui/Progress';
import { useRunState, useRuntime } from '../shell/runtime-context';

/** A quick rerun shows no progress bar, so that the page does not jump. */
const QUIET_MS = 600;

export function CellStatus({ name, run }: { name: string; run: CellRun }) {
  const { scheduler } = useRuntime();
  const hasDraft = useRunState(({ drafts }) => drafts.includes(name));
  const isSlow = useHasLasted(isBusy(run));
  const { status, failure, progress } = run;
  const runButton = (
    <Button look="primary" icon={Play} onClick={() => scheduler.run(name)}>
      Run
    </Button>
  );
  return (
    <>
      {hasDraft && (
        <Notice actions={runButton}>Edited. Press Ctrl+Enter (⌘+Enter on a Mac) to run it.</Notice>
      )}
      {status === 'failed' && <Notice tone="error">{failure?.message}</Notice>}
      {status === 'blocked' && <Notice>{failure?.message}</Notice>}
      {status === 'stale' && !hasDraft && (
        <Notice tone="warning" actions={runButton}>
          {run.outcome && 'Out of date. '}
          {failure?.message}
        </Notice>
      )}
      {isSlow && status === 'waiting' && <Progress doing="Waiting for its input" />}
      {isSlow && status === 'running' && (
        <Progress doing="Running" {...progress} onCancel={() => scheduler.cancel(name)} />
      )}
    </>
  );
}

function useHasLasted(condition: boolean): boolean {
  const [hasLasted, setLasted] = useState(false);
  useEffect(() => {
    if (!condition) return;
    const timer = setTimeout(() => setLasted(true), QUIET_MS);
    return () => {
      clearTimeout(timer);
      setLasted(false);
    };
  }, [condition]);
  return hasLasted;
}
