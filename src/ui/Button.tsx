import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { classes } from './classes';
import styles from './controls.module.css';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  look?: 'primary' | 'quiet' | 'danger';
}

export function Button({ icon: Icon, look, children, className, ...rest }: ButtonProps) {
  return (
    <button type="button" className={classes(styles.button, look && styles[look], className)} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({ label, className, ...rest }: ButtonProps & { label: string; icon: LucideIcon }) {
  return (
    <Button
      look="quiet"
      className={classes(styles.iconOnly, className)}
      aria-label={label}
      title={label}
      {...rest}
    />
  );
}
