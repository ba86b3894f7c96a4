import { useEffect, useState } from 'react';
import styles from './DropTarget.module.css';
import { addFiles } from './jobs';

/** Takes files that are dropped anywhere on the page. */
export function DropTarget() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on('dragover', () => setOver(true));
    on('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setOver(false);
      addFiles([...(dataTransfer?.files ?? [])]);
    });
    return () => listening.abort();
  }, []);
  return isOver && <div className={styles.overlay}>Drop to add as a table</div>;
}
