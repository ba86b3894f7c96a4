import { useEffect, useState } from 'react';
import { BROWSING_GRACE_MS } from '../../../engine/queries';
import { Scope } from '../../../engine/scope';
import type { Table } from '../../../engine/table';
import { messageOf } from '../../../lib/abort';
import { useWorkbench } from '../../shared/workbench';

/** The rows of a table that meet a condition, as a table that lasts while the view shows it. */
export function useRows(source: Table | undefined, condition: string): { table?: Table; error?: string } {
  const { engine } = useWorkbench();
  const [answer, setAnswer] = useState<{ of?: Table; condition?: string; table?: Table; error?: string }>({});
  useEffect(() => {
    if (!source) return;
    const controller = new AbortController();
    const { signal } = controller;
    const scope = new Scope(engine, { signal, graceMs: BROWSING_GRACE_MS });
    const asked = { of: source, condition };
    scope.derive(`select * from ${source.relation} where ${condition}`).then(
      (rows) =>
        signal.aborted ||
        setAnswer({ ...asked, table: { ...source, ...rows, fingerprint: source.fingerprint + condition } }),
      (error: unknown) => signal.aborted || setAnswer({ ...asked, error: messageOf(error) }),
    );
    return () => {
      controller.abort();
      void scope.release();
    };
  }, [engine, source, condition]);
  return answer.of === source && answer.condition === condition ? answer : {};
}
