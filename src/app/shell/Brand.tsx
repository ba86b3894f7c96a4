import { Moon, Sun } from 'lucide-react';
import { IconButton } from '../../ui/Button';
import { toggleColourScheme, useColourScheme } from '../../ui/use-colour-scheme';
import styles from './Brand.module.css';
import { START_HREF } from './route';

export function Brand() {
  return (
    <a className={styles.brand} href={START_HREF} aria-label="Lauter: start page">
      <img src="./icon.svg" alt="" width={24} height={24} />
      <span>Lauter</span>
    </a>
  );
}

export function SchemeButton() {
  const isDark = useColourScheme() === 'dark';
  return (
    <IconButton
      label={isDark ? 'Light colours' : 'Dark colours'}
      icon={isDark ? Sun : Moon}
      onClick={toggleColourScheme}
    />
  );
}
