import { useCallback, useEffect } from 'react';
import { unpackLink } from '../../notebook/link';
import { Notice } from '../../ui/Notice';
import { useLoad } from '../../ui/use-load';
import { Brand } from '../Brand';
import { START_HREF } from '../route';
import { closeNotebook } from '../state/notebook-store';
import styles from './share.module.css';
import { SharedNotebook } from './SharedNotebook';

/** The page that a link opens. `cell` is the one that it points at. */
export function ReadingPage({ packed, cell }: { packed: string; cell?: string }) {
  const { data, error } = useLoad(useCallback(() => unpackLink(packed), [packed]));
  useEffect(() => closeNotebook(data?.notebook.imports), [data]);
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
