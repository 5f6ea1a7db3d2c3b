import { useEffect, useRef, useState } from 'react';
import { type AnyVariables, type TypedDocumentNode, useQuery } from 'urql';
import { explain } from './client';
import { refresh, revision } from './refresh';
import { useStore } from './store';

const RETRY_MS = 5000;

export interface Live<Data> {
  /** The latest answer, which stays while the next is on its way. */
  readonly data: Data | undefined;
  /** Whether a request is on its way. */
  readonly isAsking: boolean;
  readonly failure: string | undefined;
  readonly retry: () => void;
}

/** For data that never changes. */
export const ONCE = { until: (): boolean => true };

/** A query that runs again after each `refresh()`, one request at a time, `until` its data is final. */
export function useLive<Data, Variables extends AnyVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { until }: { until?: (data: Data) => boolean } = {},
): Live<Data> {
  const [{ data, error, fetching, stale }, execute] = useQuery<Data>({ query, variables });
  const latest = useStore(revision);
  const asked = useRef(latest);
  const isSettled = data !== undefined && !error && until?.(data) === true;

  useEffect(() => {
    if (isSettled || fetching || stale || asked.current === latest) return;
    asked.current = latest;
    execute({ requestPolicy: 'network-only' });
  }, [isSettled, fetching, stale, latest, execute]);

  useEffect(() => {
    if (!error) return undefined;
    const timer = setTimeout(refresh, RETRY_MS);
    return () => clearTimeout(timer);
  }, [error]);

  const [kept, keep] = useState(data);
  if (data && !error && data !== kept) keep(data);
  return {
    data: error ? kept : (data ?? kept),
    isAsking: fetching,
    failure: error && explain(error),
    retry: refresh,
  };
}
