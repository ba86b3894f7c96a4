import styles from './controls.module.css';

interface SearchFieldProps {
  label: string;
  value: string;
  /** Called on every keystroke. */
  onChange: (text: string) => void;
  /** For a search that is the point of its popover: it takes the focus, and Enter calls this. */
  onSubmit?: () => void;
}

export function SearchField({ label, value, onChange, onSubmit }: SearchFieldProps) {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder="Search"
      className={styles.input}
      value={value}
      // On a touch screen the keyboard would cover what there is to choose from.
      autoFocus={onSubmit && matchMedia('(hover: hover)').matches}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || !onSubmit) return;
        // Or the same press would click the button that the focus returns to.
        event.preventDefault();
        onSubmit();
      }}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
