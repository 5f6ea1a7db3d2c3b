import { type ReactNode, useState } from 'react';
import type { LoadFragment, StopFragment, VisitFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Scroller } from '../ui/card';
import { Button } from '../ui/controls';
import { Dialog } from '../ui/dialog';
import { Failure } from '../ui/failure';
import { type FormValues, onSubmit } from '../ui/form';
import { formatNumber, labelOf } from '../ui/format';
import { NumberField, PartField } from '../ui/twin-fields';
import { type EventBody, useReporter } from './report';

type Loads = readonly LoadFragment[];

const ACTIONS = { drop: 'Dropped', pickUp: 'Picked up' } as const;

export function confirmation(day: number, depot: string, drop: Loads, pickUp: Loads): EventBody {
  const linesOf = (loads: Loads): object[] =>
    loads.filter(({ quantity }) => quantity > 0).map(({ part, quantity }) => ({ part: part.id, quantity }));
  return { type: 'visit.confirmed', day, depot, drop: linesOf(drop), pickUp: linesOf(pickUp) };
}

interface Props {
  readonly day: number;
  readonly stop: StopFragment;
  readonly visit: VisitFragment;
  readonly onClose: () => void;
}

/** The lines of the sheet and any others that are booked. */
function rowsOf(
  { stop, visit }: Props,
  action: keyof typeof ACTIONS,
): { id: string; name: string | null; released: number; booked: number }[] {
  const [released, booked] = [stop[action] ?? [], visit[action]].map(
    (loads) => new Map(loads.map(({ part, quantity }) => [part.id, quantity])),
  );
  const names = new Map([...(stop[action] ?? []), ...visit[action]].map(({ part }) => [part.id, part.name]));
  return [...names].map(([id, name]) => ({
    id,
    name,
    released: released.get(id) ?? 0,
    booked: (visit.status === 'MISSED' ? released : booked).get(id) ?? 0,
  }));
}

export function VisitDialog(props: Props): ReactNode {
  const { day, stop, onClose } = props;
  const { siteName } = useTwin();
  const { report, isBusy, failure } = useReporter();
  const [rows] = useState({ drop: rowsOf(props, 'drop'), pickUp: rowsOf(props, 'pickUp') });

  async function send(drop: Loads, pickUp: Loads): Promise<void> {
    if (await report(confirmation(day, stop.depot.id, drop, pickUp))) onClose();
  }

  function loadsIn(form: FormValues, action: keyof typeof ACTIONS): Loads {
    const units = new Map(rows[action].map(({ id }, at) => [id, form.number(`${action}-${at}`) ?? 0]));
    const other = form.text('other');
    if (other) units.set(other, (units.get(other) ?? 0) + (form.number(`other-${action}`) ?? 0));
    return [...units].map(([id, quantity]) => ({ part: { id, name: null }, quantity }));
  }

  return (
    <Dialog
      title={`What changed hands at ${siteName(stop.depot)}`}
      note="Change the lines that differ from the sheet. What was not dropped goes back to the warehouse."
      onClose={onClose}
    >
      <form
        className="stack"
        onSubmit={onSubmit((form) => send(loadsIn(form, 'drop'), loadsIn(form, 'pickUp')))}
      >
        <Scroller label="Lines" maxHeight={400}>
          {(['drop', 'pickUp'] as const).map(
            (action) =>
              rows[action].length > 0 && (
                <table key={action} className="visit-lines">
                  <thead>
                    <tr>
                      <th>Part</th>
                      <th className="number">On the sheet</th>
                      <th className="number">{ACTIONS[action]}</th>
                    </tr>
                  </thead>
                  <tbody>
                    {rows[action].map(({ id, name, released, booked }, at) => (
                      <tr key={id}>
                        <td>{labelOf({ id, name })}</td>
                        <td className="number">{formatNumber(released)}</td>
                        <td className="number">
                          <input
                            type="number"
                            min={0}
                            name={`${action}-${at}`}
                            aria-label={`${ACTIONS[action]}: ${id}`}
                            defaultValue={booked}
                            required
                          />
                        </td>
                      </tr>
                    ))}
                  </tbody>
                </table>
              ),
          )}
        </Scroller>
        <details>
          <summary>A part that is not on the sheet</summary>
          <div className="fields">
            <PartField label="Other part" name="other" />
            <NumberField label="Units dropped" name="other-drop" />
            <NumberField label="Units picked up" name="other-pickUp" />
          </div>
        </details>
        <Failure failure={failure} />
        <div className="row">
          <Button type="submit" look="primary" disabled={isBusy}>
            Confirm the visit
          </Button>
          <Button disabled={isBusy} onClick={() => void send([], [])}>
            It was missed
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
