import { type Actions, useActions } from '../api/action';
import { ReportEventDocument } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { operator } from '../shell/operator';

/** An event without the fields that all have, but for a `day` other than the open one. */
export type EventBody = { readonly type: string } & Readonly<Record<string, unknown>>;

/** Ids sort by time, so that the later of two counts or confirmations holds. */
export const newEventId = (): string =>
  `${new Date().toISOString()} ${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;

interface Reporter extends Omit<Actions, 'run'> {
  readonly openDay: number;
  /** Gives the twin's remarks on the event, or undefined if it was refused. */
  readonly report: (body: EventBody, id?: string) => Promise<string[] | undefined>;
}

export function useReporter(): Reporter {
  const { id: twin, day: closedDay } = useTwin();
  const openDay = closedDay + 1;
  const { run, ...actions } = useActions();
  return {
    ...actions,
    openDay,
    async report({ day = openDay, ...body }, id = newEventId()) {
      const event = { version: 1, id, twin, day, by: operator(), ...body };
      const result = await run(ReportEventDocument, { event });
      if (!result) return undefined;
      const setAside = result.setAside.map(({ message }) => `A line is set aside: ${message}`);
      return result.note ? [result.note, ...setAside] : setAside;
    },
  };
}
