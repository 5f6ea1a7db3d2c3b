import { getOperationAST, parse } from 'graphql';
import { useEffect, useState } from 'react';
import { createRequest, type OperationResult } from 'urql';
import { client } from '../api/client';

interface Runner {
  readonly run: (query: string, variables: string) => void;
  readonly stop: () => void;
  /** Waiting for an answer, or following a subscription. */
  readonly isRunning: boolean;
  /** JSON text; empty before the first answer. */
  readonly answer: string;
}

const asText = (answer: object): string => JSON.stringify(answer, null, 2);

function answerOf({ data, error }: OperationResult<unknown>): string {
  const errors = error?.networkError ? [{ message: error.networkError.message }] : error?.graphQLErrors;
  return asText({ data, errors });
}

function parseVariables(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text.trim() || '{}') as Record<string, unknown>;
  } catch (error) {
    throw new Error(`The variables are not JSON: ${(error as Error).message}`, { cause: error });
  }
}

/** Runs what the user typed, one operation at a time. */
export function useRunner(): Runner {
  const [answer, setAnswer] = useState('');
  const [running, setRunning] = useState<{ unsubscribe: () => void }>();
  useEffect(() => () => running?.unsubscribe(), [running]);
  const stop = (): void => setRunning(undefined);

  function start(query: string, variables: string): void {
    const document = parse(query);
    const kind = getOperationAST(document)?.operation;
    if (!kind) throw new Error('Write exactly one query, mutation or subscription.');
    const operation = client.createRequestOperation(kind, createRequest(document, parseVariables(variables)));
    setAnswer('');
    setRunning(
      client.executeRequestOperation(operation).subscribe((result) => {
        setAnswer(answerOf(result));
        if (!result.hasNext) stop();
      }),
    );
  }

  function run(query: string, variables: string): void {
    try {
      start(query, variables);
    } catch (error) {
      setAnswer(asText({ errors: [{ message: (error as Error).message }] }));
    }
  }

  return { run, stop, isRunning: running !== undefined, answer };
}
