import { Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Card } from '../ui/card';
import { Button } from '../ui/controls';
import { EventDialog, type EventForm } from './forms/event-dialog';
import { NEWS_FORMS } from './forms/news';
import { STOCK_FORMS } from './forms/stock';
import { SendFileDialog } from './send-file';

/** The ways to tell the twin what has happened. */
export function RecordCard(): ReactNode {
  const [open, setOpen] = useState<EventForm | 'file'>();
  const close = (): void => setOpen(undefined);
  return (
    <Card title="Tell the twin">
      <Button look="primary" icon={Upload} onClick={() => setOpen('file')}>
        Send sales, counts or receipts
      </Button>
      <div className="event-buttons">
        {[...STOCK_FORMS, ...NEWS_FORMS].map((form) => (
          <Button key={form.name} icon={form.icon} onClick={() => setOpen(form)}>
            {form.name}
          </Button>
        ))}
      </div>
      {open === 'file' ? (
        <SendFileDialog onClose={close} />
      ) : (
        open && <EventDialog form={open} onClose={close} />
      )}
    </Card>
  );
}
