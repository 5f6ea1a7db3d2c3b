import type { LucideIcon } from 'lucide-react';
import { type ComponentType, type ReactNode, useState } from 'react';
import { useTwin } from '../../shell/context';
import { Button } from '../../ui/controls';
import { Dialog } from '../../ui/dialog';
import { Failure } from '../../ui/failure';
import { type FormValues, onSubmit } from '../../ui/form';
import { type EventBody, newEventId, useReporter } from '../report';

/** The form for one type of event. */
export interface EventForm {
  readonly name: string;
  readonly icon: LucideIcon;
  readonly note: string;
  readonly Fields: ComponentType<{ openDay: number }>;
  readonly eventOf: (form: FormValues) => EventBody;
}

export function EventDialog({ form, onClose }: { form: EventForm; onClose: () => void }): ReactNode {
  const { report, openDay, isBusy, failure } = useReporter();
  const { withDayNames } = useTwin();
  // Sending again after a lost answer repeats the id, and so counts once.
  const [id, setId] = useState(newEventId);
  const [remarks, setRemarks] = useState<readonly string[]>();

  function again(): void {
    setId(newEventId());
    setRemarks(undefined);
  }

  return (
    <Dialog title={form.name} note={form.note} onClose={onClose}>
      {remarks ? (
        <>
          <p className={remarks.length ? 'notice warning' : 'notice good'} role="status">
            <strong>Recorded.</strong> {withDayNames(remarks.join(' '))}
          </p>
          <div className="row">
            <Button look="primary" autoFocus onClick={onClose}>
              Done
            </Button>
            <Button onClick={again}>Record another</Button>
          </div>
        </>
      ) : (
        <form
          className="stack"
          onSubmit={onSubmit((values) => report(form.eventOf(values), id).then(setRemarks))}
        >
          <form.Fields openDay={openDay} />
          <Failure failure={failure} />
          <div className="row">
            <Button type="submit" look="primary" disabled={isBusy}>
              Record
            </Button>
          </div>
        </form>
      )}
    </Dialog>
  );
}
