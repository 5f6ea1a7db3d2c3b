import { createClient as createSocketClient } from 'graphql-ws';
import { Client, type CombinedError, fetchExchange, mapExchange, subscriptionExchange } from 'urql';
import { refresh } from './refresh';
import { createStore } from './store';
import { authorization } from './token';

const ENDPOINT = new URL('graphql', location.href).href;
const HEARTBEAT_MS = 10_000;
const LONGEST_RETRY_MS = 5000;

export const connection = createStore<'connecting' | 'live' | 'reconnecting'>('connecting');
export const needsToken = createStore(false);

let heartbeatDeadline: number | undefined;

const socket = createSocketClient({
  url: ENDPOINT.replace(/^http/, 'ws'),
  connectionParams: authorization,
  keepAlive: HEARTBEAT_MS,
  retryAttempts: Infinity,
  shouldRetry: () => true,
  retryWait: (retries) =>
    new Promise((resolve) => setTimeout(resolve, Math.min(250 * 2 ** retries, LONGEST_RETRY_MS))),
  on: {
    connected() {
      connection.set('live');
      // Nothing announces what happened while there was no connection.
      refresh();
    },
    closed() {
      clearTimeout(heartbeatDeadline);
      connection.set('reconnecting');
    },
    // A tablet that leaves the Wi-Fi gets no close frame.
    ping(received) {
      if (!received) heartbeatDeadline = window.setTimeout(() => socket.terminate(), HEARTBEAT_MS);
    },
    pong(received) {
      if (received) clearTimeout(heartbeatDeadline);
    },
  },
});

function hasCode(error: CombinedError, code: string): boolean {
  return error.graphQLErrors.some(({ extensions }) => extensions.code === code);
}

/** The error as a sentence for the page. */
export function explain(error: CombinedError): string {
  if (error.networkError) return 'The planner cannot be reached.';
  return error.graphQLErrors.map(({ message }) => message).join(' ');
}

// There is no cache: a twin changes with every day, and each view asks for just what it shows.
export const client = new Client({
  url: ENDPOINT,
  preferGetMethod: false,
  fetchOptions: { headers: authorization },
  exchanges: [
    mapExchange({
      onError(error) {
        if (hasCode(error, 'UNAUTHENTICATED')) needsToken.set(true);
      },
    }),
    subscriptionExchange({
      forwardSubscription: (request) => ({
        subscribe: (sink) => ({
          unsubscribe: socket.subscribe({ ...request, query: request.query ?? '' }, sink),
        }),
      }),
    }),
    fetchExchange,
  ],
});
