import styles from './Footer.module.css';
import { OfflineStatus } from './OfflineStatus';

/** How Lauter stands in this browser. */
export function Footer() {
  return (
    <footer className={styles.footer}>
      <OfflineStatus />
    </footer>
  );
}
