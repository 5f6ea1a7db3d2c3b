import { type ReactNode, useState } from 'react';
import { useActions } from '../api/action';
import { useLive } from '../api/live';
import {
  DismissLinesDocument,
  EditNetworkDocument,
  type SetAsideLineFragment as Line,
  SetAsideLinesDocument,
  TakeInLinesDocument,
} from '../generated/graphql';
import { usePlanner, useTwin } from '../shell/context';
import { operator } from '../shell/operator';
import { Card, Scroller } from '../ui/card';
import { Button } from '../ui/controls';
import { Dialog } from '../ui/dialog';
import { Failure } from '../ui/failure';
import { type FormValues, onSubmit } from '../ui/form';
import { countOf } from '../ui/format';
import { NumberField, PartField } from '../ui/twin-fields';

/** Lines with one part and one reason are settled together. */
function groupsOf(lines: readonly Line[]): Line[][] {
  const groups = new Map<string, Line[]>();
  for (const line of lines) {
    const key = JSON.stringify([line.part, line.reason]);
    groups.set(key, [...(groups.get(key) ?? []), line]);
  }
  return [...groups.values()];
}

const isUnknown = ({ part, reason }: Line): boolean =>
  reason.startsWith(`unknown part ${JSON.stringify(part)}`);

export function SetAside(): ReactNode {
  const { id: twin } = useTwin();
  const { canOperate } = usePlanner();
  const { run, isBusy, failure } = useActions();
  const [chosen, choose] = useState<readonly Line[]>();
  const data = useLive(SetAsideLinesDocument, { twin }).data?.twin;
  const page = data?.setAsideLines;
  const dismiss = (lines: readonly Line[]): void =>
    void run(DismissLinesDocument, { twin, ids: lines.map(({ id }) => id), by: operator() });

  async function dismissForGood(lines: readonly Line[]): Promise<void> {
    const changes = { notParts: [...new Set([...(data?.network.notParts ?? []), lines[0].part])] };
    if (await run(EditNetworkDocument, { twin, changes, preview: false, by: operator() })) dismiss(lines);
  }

  return (
    <>
      {page && page.totalCount > 0 && (
        <Card
          title="Lines set aside"
          note="They do not count until they are taken in."
          actions={<span className="badge warning">{page.totalCount}</span>}
        >
          <Scroller label="Lines set aside" maxHeight={420}>
            <ul className="stack">
              {groupsOf(page.nodes).map((lines) => (
                <li key={lines[0].id} className="stack tight">
                  <p className="alert-text">
                    <strong>{lines[0].part ?? 'No part'}</strong>, {countOf(lines.length, 'line')}:{' '}
                    {lines[0].reason}
                  </p>
                  {canOperate && (
                    <div className="row">
                      <Button onClick={() => choose(lines)}>Take in…</Button>
                      <Button look="quiet" disabled={isBusy} onClick={() => dismiss(lines)}>
                        Dismiss
                      </Button>
                      {isUnknown(lines[0]) && (
                        <Button look="quiet" disabled={isBusy} onClick={() => void dismissForGood(lines)}>
                          Never a part
                        </Button>
                      )}
                    </div>
                  )}
                </li>
              ))}
            </ul>
          </Scroller>
          <Failure failure={failure} />
        </Card>
      )}
      {chosen && <TakeIn lines={chosen} onClose={() => choose(undefined)} />}
    </>
  );
}

function TakeIn({ lines, onClose }: { lines: readonly Line[]; onClose: () => void }): ReactNode {
  const { id: twin, dayTitle, siteName, withDayNames, link } = useTwin();
  const { run, isBusy, failure } = useActions();
  const [notes, setNotes] = useState<readonly string[]>();

  async function takeIn(form: FormValues): Promise<void> {
    const ids = lines.map(({ id }) => id);
    const changes = { part: form.text('part'), quantity: form.number('quantity') };
    const result = await run(TakeInLinesDocument, { twin, ids, ...changes, by: operator() });
    if (result?.notes.length) setNotes(result.notes);
    else if (result) onClose();
  }

  const quantityOf = ({ line }: Line): string =>
    JSON.stringify((line as { quantity?: unknown } | null)?.quantity ?? '');
  return (
    <Dialog title={`Take in ${countOf(lines.length, 'line')}`} note={lines[0].reason} onClose={onClose}>
      <Scroller label="Lines" maxHeight={160}>
        <ul className="note">
          {lines.map((line) => (
            <li key={line.id}>
              {dayTitle(line.day)}
              {line.site && `, ${siteName({ id: line.site })}`}: {quantityOf(line)} × {line.part}
            </li>
          ))}
        </ul>
      </Scroller>
      {notes ? (
        <p className="notice good" role="status">
          <strong>Taken in.</strong> {withDayNames(notes.join(' '))}
        </p>
      ) : (
        <form className="stack" onSubmit={onSubmit(takeIn)}>
          <div className="fields">
            <PartField label="Part" name="part" defaultValue={lines[0].part ?? ''} required />
            <NumberField
              label="Units"
              name="quantity"
              min={undefined}
              hint="Leave it empty to keep each line’s own."
            />
          </div>
          <Failure failure={failure} />
          <div className="row apart">
            <Button type="submit" look="primary" disabled={isBusy}>
              Take in
            </Button>
            <a href={link('data', { form: 'new-part', id: lines[0].part })}>Add it as a new part first</a>
          </div>
        </form>
      )}
    </Dialog>
  );
}
