import { ChevronDown, ChevronUp } from 'lucide-react';
import { use, useState, type ReactNode } from 'react';
import { Button } from './Button';
import styles from './controls.module.css';
import display from './display.module.css';
import { OnPaper } from './on-paper';

/** A wrapping row of controls. */
export function Row({ children }: { children: ReactNode }) {
  return <div className={styles.row}>{children}</div>;
}

/** Controls that belong on one line. Where that is short of room they shrink, or wrap as one. */
export function Together({ children }: { children: ReactNode }) {
  return <div className={styles.together}>{children}</div>;
}

export function Stack({ children }: { children: ReactNode }) {
  return <div className={styles.stack}>{children}</div>;
}

/** Small print. */
export function Hint({ children }: { children: ReactNode }) {
  return <p className={display.faint}>{children}</p>;
}

/** Left out of reports, as an invitation to click or drag should be. */
export function OnScreen({ children }: { children: ReactNode }) {
  return use(OnPaper) ? null : children;
}

/** The last thing in a `Row`: a button that opens the rarer controls, in `Row`s of their own, below it. */
export function More({ label = 'More', children }: { label?: string; children: ReactNode }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button look="quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {label}
        {isOpen ? <ChevronUp /> : <ChevronDown />}
      </Button>
      {isOpen && <div className={styles.more}>{children}</div>}
    </>
  );
}
