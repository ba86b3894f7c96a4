import type { ReactNode } from 'react';
import styles from './display.module.css';
import { Explained } from './glossary/Explained';

export interface KeyFigure {
  label: string;
  value: ReactNode;
  /** Small print below it, such as an interval. */
  detail?: string;
}

export function KeyFigures({ figures }: { figures: KeyFigure[] }) {
  return (
    <dl className={styles.figures}>
      {figures.map(({ label, value, detail }) => (
        <div key={label}>
          <dt>
            <Explained text={label} />
          </dt>
          <dd>
            {value}
            {detail && (
              <small>
                <Explained text={detail} />
              </small>
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}
