import { useEffect, useState } from 'react';
import styles from './DropTarget.module.css';
import { addFiles } from './start-jobs';

/** Cells copied from a spreadsheet come as text, often beside a picture of themselves. */
function takePaste(event: ClipboardEvent): void {
  const { target, clipboardData } = event;
  const isTyping =
    target instanceof Element && target.closest('input, textarea, [contenteditable], [role=dialog]');
  if (isTyping || !clipboardData) return;
  const text = clipboardData.getData('text/plain');
  const isBlock = /\S.*[\r\n]\s*\S/.test(text);
  const files =
    isBlock && ![...clipboardData.files].some(({ name }) => text.includes(name))
      ? [new File([text], 'pasted.txt')]
      : [...clipboardData.files];
  if (files.length === 0) return;
  event.preventDefault();
  addFiles(files);
}

/** Takes files that are dropped, and tables that are pasted, anywhere on the page. */
export function DropTarget() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        // A live table takes the files that are dropped on it.
        if (event.target instanceof Element && event.target.closest('[data-takes-files]')) setOver(false);
        else handle(event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on('dragover', () => setOver(true));
    on('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setOver(false);
      addFiles([...(dataTransfer?.files ?? [])]);
    });
    addEventListener('paste', takePaste, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return isOver && <div className={styles.overlay}>Drop to add as a table</div>;
}
