import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { Button, IconButton } from './Button';
import { classes } from './classes';
import styles from './controls.module.css';

interface DialogProps {
  title: string;
  wide?: boolean;
  /** Buttons, with the main one last. */
  actions?: ReactNode;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, wide, actions, onClose, children }: DialogProps) {
  return (
    <ModalOverlay isOpen isDismissable onOpenChange={onClose} className={styles.overlay}>
      <Modal className={classes(styles.modal, wide && styles.wideModal)}>
        <AriaDialog className={styles.dialog}>
          <header>
            <Heading slot="title">{title}</Heading>
            <IconButton label="Close" icon={X} onClick={onClose} />
          </header>
          {children}
          {actions && <footer>{actions}</footer>}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

/** Asks before something that cannot be undone. */
export function ConfirmDialog({
  action,
  onConfirm,
  ...dialog
}: DialogProps & { action: string; onConfirm: () => void }) {
  const confirm = () => {
    dialog.onClose();
    onConfirm();
  };
  const actions = (
    <>
      <Button onClick={dialog.onClose}>Cancel</Button>
      <Button look="danger" onClick={confirm}>
        {action}
      </Button>
    </>
  );
  return <Dialog {...dialog} actions={actions} />;
}
