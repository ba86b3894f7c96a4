import { CircleHelp } from 'lucide-react';
import { use, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Dialog, Heading, Popover } from 'react-aria-components';
import controls from '../controls.module.css';
import { OnPaper } from '../on-paper';
import type { Entry } from './entries';
import styles from './Explained.module.css';
import { findTerms } from './find-terms';

/** A text whose statistical terms explain themselves when they are pressed. */
export function Explained({ text }: { text: string }) {
  if (use(OnPaper)) return text;
  return findTerms(text).map(({ text, entry }, index) =>
    entry ? (
      <Term key={index} entry={entry} className={styles.term}>
        {text}
      </Term>
    ) : (
      text
    ),
  );
}

/** Stands beside a field's label, since a press on the label itself belongs to the field. */
export function LabelHelp({ label }: { label: string }) {
  const entry = findTerms(label).find((piece) => piece.entry)?.entry;
  if (use(OnPaper) || !entry) return null;
  return (
    <Term entry={entry} className={styles.help}>
      <CircleHelp />
      <span className="visually-hidden">Explain {entry.term}</span>
    </Term>
  );
}

/** Not a `button`, which could not break across lines with its sentence. */
function Term({ entry, className, children }: { entry: Entry; className?: string; children: ReactNode }) {
  const trigger = useRef<HTMLSpanElement>(null);
  const [isOpen, setOpen] = useState(false);
  const openByKey = (event: KeyboardEvent) => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    setOpen(true);
  };
  return (
    <>
      <span
        ref={trigger}
        role="button"
        tabIndex={0}
        className={className}
        title={entry.meaning}
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        onClick={() => setOpen(true)}
        onKeyDown={openByKey}
      >
        {children}
      </span>
      {isOpen && (
        <Popover isOpen triggerRef={trigger} onOpenChange={setOpen} className={controls.popover} offset={6}>
          <Dialog className={styles.meaning}>
            <Heading slot="title">{entry.term}</Heading>
            <p>{entry.meaning}</p>
          </Dialog>
        </Popover>
      )}
    </>
  );
}
