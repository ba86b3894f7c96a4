import styles from './controls.module.css';

interface SearchFieldProps {
  label: string;
  value: string;
  autoFocus?: boolean;
  /** Called on every keystroke. */
  onChange: (text: string) => void;
}

export function SearchField({ label, onChange, ...input }: SearchFieldProps) {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder="Search"
      className={styles.input}
      onChange={({ target }) => onChange(target.value)}
      {...input}
    />
  );
}
