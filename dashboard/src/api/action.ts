import { useState } from 'react';
import type { AnyVariables, TypedDocumentNode } from 'urql';
import type { FailureFragment } from '../generated/graphql';
import { client, explain } from './client';
import { refresh } from './refresh';

type Refused = FailureFragment & { __typename: 'InputFailure' };
type Accepted<Result> = Exclude<Result, { __typename: 'InputFailure' }>;

export interface Actions {
  /** Runs a mutation whose field is aliased `result`. Gives undefined if it failed. */
  readonly run: <Result extends { __typename: string }, Variables extends AnyVariables>(
    mutation: TypedDocumentNode<{ result: Result }, Variables>,
    variables: NoInfer<Variables>,
  ) => Promise<Accepted<Result> | undefined>;
  /** For what goes wrong before a request is made. */
  readonly fail: (message: string) => void;
  readonly isBusy: boolean;
  readonly failure: FailureFragment | undefined;
}

const isRefused = (result: { __typename: string }): result is Refused => result.__typename === 'InputFailure';

/** The mutations of one form or panel, which share a busy state and a place for their failure. */
export function useActions(): Actions {
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<FailureFragment>();
  const fail = (message: string): void => setFailure({ message, faults: [], faultCount: 0 });
  return {
    isBusy,
    failure,
    fail,
    async run(mutation, variables) {
      setBusy(true);
      setFailure(undefined);
      const { data, error } = await client.mutation(mutation, variables).toPromise();
      setBusy(false);
      refresh();
      if (!data) fail(error ? explain(error) : 'The planner gave no answer.');
      else if (isRefused(data.result)) setFailure(data.result);
      else return data.result as Accepted<typeof data.result>;
      return undefined;
    },
  };
}
