import { request } from 'node:http';
import { createClient } from 'graphql-ws';
import { expect, onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';
import { createLog } from '../../../src/service/log.js';
import { startTestPlanner } from '../../support/planner.js';
import { tinySpec } from '../../support/tiny-network.js';

export const FAILURE = '... on InputFailure { message faults { where message } }';
export const STACK_TRACE = /\bat .*:\d+:\d+|node_modules|stacktrace/;
export const QUICK = { policy: 'order-up-to', effort: 0.01 };

/** A planner on a database of its own. Its log's lines are kept in `logged`. */
export async function startApi(env = {}) {
  const logged = [];
  const log = createLog('warn', { write: (line) => logged.push(line) });
  return { ...(await startTestPlanner(env, { log })), logged };
}

/** Unlike fetch, this sends Host and Origin as given. */
export function send(url, { path = '/graphql', method = 'POST', headers = {}, body } = {}) {
  return new Promise((resolve, reject) => {
    const options = { method, headers: { 'content-type': 'application/json', ...headers } };
    const outgoing = request(new URL(path, url), options, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    });
    outgoing.on('error', reject).end(body);
  });
}

export function clientOf(url, token) {
  const headers = token ? { authorization: `Bearer ${token}` } : {};

  const post = async (query, variables) => {
    const { status, text } = await send(url, { headers, body: JSON.stringify({ query, variables }) });
    return { status, ...JSON.parse(text) };
  };

  /** The one root field's value. Any error fails the test. */
  const ask = async (query, variables) => {
    const { data, errors } = await post(query, variables);
    expect(errors).toBeUndefined();
    return Object.values(data)[0];
  };

  const twin = (id, fields) => ask(`query ($id: ID!) { twin(id: $id) { ${fields} } }`, { id });
  const untilPlanned = (id, day) =>
    vi.waitFor(async () => expect(await twin(id, 'plan { day }')).toEqual({ plan: { day } }), {
      timeout: 60_000,
      interval: 100,
    });

  const create = async (id, network = tinySpec()) => {
    const mutation = `mutation ($input: CreateTwinInput!) { createTwin(input: $input) { __typename ${FAILURE} } }`;
    expect(await ask(mutation, { input: { id, network, settings: QUICK } })).toEqual({
      __typename: 'TwinCreated',
    });
    await untilPlanned(id, 1);
  };

  const report = (event) =>
    ask(
      `mutation ($event: JSON!) { reportEvent(event: $event) { ... on EventAccepted { duplicate } ${FAILURE} } }`,
      {
        event: { version: 1, ...event },
      },
    );

  /** Feeds the twin simulated days up to `lastDay`. */
  const runTo = async (id, lastDay) => {
    const feed = `startFeed(twin: "${id}", input: { secondsPerDay: 0, lastDay: ${lastDay} })`;
    expect(await ask(`mutation { ${feed} { __typename ${FAILURE} } }`)).toEqual({ __typename: 'Twin' });
    await untilPlanned(id, lastDay + 1);
  };

  /** A graphql-ws client that ends with the test. */
  const socket = () => {
    const client = createClient({
      url: socketUrl(url),
      webSocketImpl: WebSocket,
      connectionParams: headers,
      retryAttempts: 0,
    });
    onTestFinished(() => client.dispose());
    return client;
  };

  return { post, ask, twin, untilPlanned, create, report, runTo, socket };
}

export const socketUrl = (url) => new URL('/graphql', url).href.replace('http', 'ws');

/** The first result of an operation over a WebSocket; its errors, or the closing code, if it is refused. */
export async function overSocket(client, query) {
  try {
    return (await client.iterate({ query }).next()).value;
  } catch (refusal) {
    return Array.isArray(refusal) ? { errors: refusal } : { closed: refusal.code };
  }
}

/** Subscribes, and gives the list into which the root field's values arrive. */
export async function listen(client, query) {
  const heard = [];
  client.subscribe(
    { query },
    {
      next: ({ data, errors }) => heard.push(errors ?? Object.values(data)[0]),
      error: (error) => heard.push(error),
      complete() {},
    },
  );
  // A later query on the same socket that reads as much is answered after the subscription has begun.
  for (let round = 0; round < 2; round++) await overSocket(client, '{ twins { kpis { km } } }');
  return heard;
}
