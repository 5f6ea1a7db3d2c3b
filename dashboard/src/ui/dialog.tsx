import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from './card';
import { Button } from './controls';

interface Props {
  readonly title: string;
  readonly note?: ReactNode;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

const open = (dialog: HTMLDialogElement | null): void => {
  if (!dialog || dialog.open) return;
  dialog.showModal();
  dialog.querySelector<HTMLElement>('input, select')?.focus();
};

/** Lies over the page for as long as it is rendered. */
export function Dialog({ title, note, onClose, children }: Props): ReactNode {
  return (
    <dialog ref={open} aria-label={title} onClose={onClose}>
      <Card
        title={title}
        note={note}
        actions={
          <Button
            look="quiet"
            icon={X}
            aria-label="Close"
            onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close()}
          />
        }
      >
        {children}
      </Card>
    </dialog>
  );
}
