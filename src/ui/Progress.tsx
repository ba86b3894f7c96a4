import { Button } from './Button';
import styles from './display.module.css';

interface ProgressProps {
  doing: string;
  /** From 0 to 1, if it is known. */
  share?: number;
  onCancel?: () => void;
}

export function Progress({ doing, share, onCancel }: ProgressProps) {
  return (
    <div className={styles.progress}>
      <span>{doing}</span>
      <progress aria-label={doing} value={share} />
      {onCancel && <Button onClick={onCancel}>Cancel</Button>}
    </div>
  );
}
