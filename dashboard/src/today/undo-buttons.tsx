import { FileX, Redo2, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { client, explain } from '../api/client';
import { LatestOfTypeDocument, type StoredEventFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Button } from '../ui/controls';
import { Failure } from '../ui/failure';
import { countOf } from '../ui/format';
import { useReporter } from './report';

/** A day stays closed, and a withdrawal is undone from the event that it withdrew. */
const WITHOUT_UNDO = ['day.closed', 'event.withdrawn'];
/** How the ids of one file's events all begin. */
const SENDING = /^\S+ file /;

export function UndoButtons({ event: { id, type, withdrawnBy } }: { event: StoredEventFragment }): ReactNode {
  const twin = useTwin().id;
  const { report, fail, isBusy, failure } = useReporter();
  const [isUndoingFile, setUndoingFile] = useState(false);
  const withdraw = (event: string): Promise<unknown> => report({ type: 'event.withdrawn', event });
  const sending = SENDING.exec(id)?.[0];

  async function undoFile(start: string): Promise<void> {
    const { data, error } = await client.query(LatestOfTypeDocument, { twin, type }).toPromise();
    if (error) return fail(explain(error));
    const events =
      data?.twin?.events.nodes.filter((each) => each.id.startsWith(start) && !each.withdrawnBy) ?? [];
    if (!confirm(`Undo all ${countOf(events.length, 'event')} that came in this file?`)) return;
    setUndoingFile(true);
    for (const each of events) if (!(await withdraw(each.id))) break;
    setUndoingFile(false);
  }

  if (WITHOUT_UNDO.includes(type)) return null;
  const disabled = isBusy || isUndoingFile;
  return (
    <>
      {sending && !withdrawnBy && (
        <Button look="quiet" icon={FileX} disabled={disabled} onClick={() => void undoFile(sending)}>
          Undo file
        </Button>
      )}
      <Button
        look="quiet"
        icon={withdrawnBy ? Redo2 : Undo2}
        disabled={disabled}
        onClick={() => void withdraw(withdrawnBy ?? id)}
      >
        {withdrawnBy ? 'Redo' : 'Undo'}
      </Button>
      <Failure failure={failure} />
    </>
  );
}
