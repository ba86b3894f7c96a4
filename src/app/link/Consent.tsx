import { useCallback, useState } from 'react';
import type { LinkContent } from '../../sharing/link';
import { isCarried, type Grant } from '../../sharing/link-runtime';
import { Button } from '../../ui/Button';
import { Notice } from '../../ui/Notice';
import { Progress } from '../../ui/Progress';
import { useLoad } from '../../ui/use-load';
import { editorRuntime } from '../browser/editor';
import styles from './link.module.css';
import { SourceChoice } from './SourceChoice';

const mountOwnTables = () => editorRuntime().tables.refresh();

/** Asks which of the reader's tables a link may run on. Nothing of the link runs before they answer. */
export function Consent({
  content: { sources },
  onAgree,
}: {
  content: LinkContent;
  onAgree: (grants: Grant[]) => void;
}) {
  const needed = sources.filter((source) => !isCarried(source));
  const [chosen, setChosen] = useState<(Grant | undefined)[]>(needed.map(() => undefined));
  const { isLoading, error } = useLoad(mountOwnTables);
  const choose = useCallback(
    (index: number, grant?: Grant) => setChosen((all) => all.with(index, grant)),
    [],
  );
  const grants = chosen.flatMap((grant) => grant ?? []);

  return (
    <section className={styles.consent} aria-label="Data for this notebook">
      <h2 className={styles.heading}>This notebook needs your data</h2>
      <p>
        The link holds the steps, not the rows. It can read only what you choose here. It cannot change your
        tables or send them anywhere.
      </p>
      {error && <Notice tone="error">Your tables could not be opened: {error}</Notice>}
      {isLoading ? (
        <Progress doing="Looking through your tables" />
      ) : (
        needed.map((source, index) => (
          <SourceChoice
            key={index}
            source={source}
            grant={chosen[index]}
            onChoose={(grant) => choose(index, grant)}
          />
        ))
      )}
      <Button look="primary" disabled={grants.length === 0} onClick={() => onAgree(grants)}>
        Run on my {needed.length === 1 ? 'table' : 'tables'}
      </Button>
    </section>
  );
}
