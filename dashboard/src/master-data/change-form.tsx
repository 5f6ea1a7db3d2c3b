import { type ReactNode, useState } from 'react';
import { useActions } from '../api/action';
import {
  type DifferenceKind,
  EditNetworkDocument,
  type MasterDataQuery,
  type TwinUpdatedFragment,
  UpdateTwinDocument,
  type UpdateTwinInput,
} from '../generated/graphql';
import { FaultTable } from '../new-twin/fault-table';
import { useTwin } from '../shell/context';
import { operator } from '../shell/operator';
import { Card, Scroller } from '../ui/card';
import { Button } from '../ui/controls';
import { Failure } from '../ui/failure';
import { type FormValues, onSubmit } from '../ui/form';
import { countOf, inWords } from '../ui/format';

export type MasterData = NonNullable<MasterDataQuery['twin']>;

/** Some of the network's fields and rows, or else whole files and settings. */
export type Change = { readonly changes: object } | Omit<UpdateTwinInput, 'id'>;

interface Props {
  readonly title: string;
  readonly note: string;
  readonly changeOf: (form: FormValues) => Change | Promise<Change>;
  readonly children: ReactNode;
}

const TONES: Record<DifferenceKind, string> = { ADDED: 'good', CHANGED: 'info', REMOVED: 'danger' };

/** A form whose differences are shown before they are applied. */
export function ChangeForm({ title, note, changeOf, children }: Props): ReactNode {
  const { id, day, dayName } = useTwin();
  const { run, fail, isBusy, failure } = useActions();
  const [seen, setSeen] = useState<TwinUpdatedFragment & { change: Change }>();

  async function send(change: Change, preview: boolean): Promise<void> {
    const common = { preview, by: operator() };
    const result = await ('changes' in change
      ? run(EditNetworkDocument, { twin: id, ...change, ...common })
      : run(UpdateTwinDocument, { input: { id, ...change, ...common } }));
    setSeen(result && { ...result, change });
  }

  const preview = async (form: FormValues): Promise<void> => send(await changeOf(form), true);
  return (
    <>
      <Card title={title} note={note}>
        <form
          className="stack"
          onChange={() => setSeen(undefined)}
          onSubmit={onSubmit((form) => preview(form).catch((error: Error) => fail(error.message)))}
        >
          {children}
          <Failure failure={failure} />
          <div className="row">
            <Button type="submit" look={seen ? undefined : 'primary'} disabled={isBusy}>
              Preview
            </Button>
          </div>
        </form>
      </Card>
      {seen && (
        <Card title="Differences">
          <p className={`notice ${seen.applied ? 'good' : 'info'}`} role="status">
            {seen.differenceCount === 0
              ? 'Nothing differs.'
              : seen.applied
                ? `Applied, from ${dayName(day + 1)} on.`
                : `${countOf(seen.differenceCount, 'difference')}. Nothing has changed yet.`}
            {seen.differenceCount > seen.differences.length &&
              ` The first ${seen.differences.length} are listed.`}
          </p>
          <Scroller label="Differences" maxHeight={360}>
            <ul className="stack tight">
              {seen.differences.map(({ change, message }, at) => (
                <li key={at}>
                  <span className={`badge ${TONES[change]}`}>{inWords(change)}</span> {message}
                </li>
              ))}
            </ul>
          </Scroller>
          <FaultTable label="Warnings" faults={seen.warnings} />
          {!seen.applied && seen.differenceCount > 0 && (
            <div className="row">
              <Button look="primary" disabled={isBusy} onClick={() => void send(seen.change, false)}>
                Apply
              </Button>
              <Button onClick={() => setSeen(undefined)}>Discard</Button>
            </div>
          )}
        </Card>
      )}
    </>
  );
}
