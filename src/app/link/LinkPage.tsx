import { useCallback, useEffect } from 'react';
import { emptyNotebook } from '../../notebook/schema';
import { unpackLink } from '../../sharing/link';
import { Notice } from '../../ui/Notice';
import { useLoad } from '../../ui/use-load';
import { editorRuntime } from '../browser/editor';
import { Brand } from '../shell/Brand';
import { START_HREF } from '../shell/route';
import styles from './link.module.css';
import { SharedNotebook } from './SharedNotebook';

/** The page that a link opens. `cell` is the one that it points at. */
export function LinkPage({ packed, cell }: { packed: string; cell?: string }) {
  const { data, error } = useLoad(useCallback(() => unpackLink(packed), [packed]));
  // The reader's files are read by the choices that the sender made for theirs.
  useEffect(
    () => editorRuntime().notebook.openUnsaved({ ...emptyNotebook(), imports: data?.notebook.imports }),
    [data],
  );
  if (data) return <SharedNotebook content={data} target={cell} />;
  return (
    <>
      <header className={styles.bar}>
        <Brand />
      </header>
      <main className={styles.page}>
        {error && (
          <Notice tone="error" actions={<a href={START_HREF}>Go to the start page</a>}>
            {error}
          </Notice>
        )}
      </main>
    </>
  );
}
