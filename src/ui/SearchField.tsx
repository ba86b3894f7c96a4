import styles from './controls.module.css';

interface SearchFieldProps {
  label: string;
  value: string;
  /** Called on every keystroke. */
  onChange: (text: string) => void;
}

export function SearchField({ label, value, onChange }: SearchFieldProps) {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder="Search"
      className={styles.input}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
