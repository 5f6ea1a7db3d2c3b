import { once } from 'node:events';
import { getIntrospectionQuery } from 'graphql';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { Gate } from '../../../src/service/access/gate.js';
import { accessSettings } from '../../../src/service/access/settings.js';
import { sql } from '../../support/servers.js';
import { clientOf, listen, overSocket, send, socketUrl, STACK_TRACE, startApi } from './client.js';

const OPERATOR = 'operator-token-for-tests';
const VIEWER = 'viewer-token-for-tests';
const TOKENS = {
  SPARETWIN_OPERATOR_TOKENS: `another-operator-token, ${OPERATOR}`,
  SPARETWIN_VIEWER_TOKENS: VIEWER,
};

export async function accessTests() {
  const api = await startApi({ ...TOKENS, SPARETWIN_ALLOWED_HOSTS: 'twin.example' });
  const [operator, viewer] = [clientOf(api.url, OPERATOR), clientOf(api.url, VIEWER)];
  beforeAll(async () => {
    await operator.create('tiny');
    await operator.runTo('tiny', 1);
  });
  afterAll(() => api.stop());

  const bearer = (token) => ({ authorization: `Bearer ${token}` });
  const get = (path, headers) => send(api.url, { method: 'GET', path, headers });
  const postBody = (body, headers) => send(api.url, { body, headers: { ...bearer(VIEWER), ...headers } });
  const codeOf = ({ errors }) => errors?.[0].extensions.code;

  describe('settings', () => {
    test('the default is loopback', () => {
      expect(accessSettings({ HOST: '' }).host).toBe('127.0.0.1');
      for (const HOST of ['localhost', '::1', '127.0.0.2']) expect(accessSettings({ HOST }).host).toBe(HOST);
      expect(accessSettings({ HOST: '0.0.0.0', ...TOKENS }).operatorTokens).toContain(OPERATOR);
    });

    test.each([
      [{ HOST: '0.0.0.0' }, /HOST: is not a loopback address/],
      [{ HOST: '::' }, /HOST: is not a loopback address/],
      [{ HOST: '127.0.0.1.example' }, /HOST: is not a loopback address/],
      [{ SPARETWIN_ALLOWED_HOSTS: 'twin.example' }, /lets others in/],
      [{ SPARETWIN_VIEWER_TOKENS: 'hunter2' }, /^(?!.*hunter2).*at least 16/s],
      [{ ...TOKENS, SPARETWIN_VIEWER_TOKENS: OPERATOR }, /also an operator's/],
      [{ SPARETWIN_RATE_LIMIT: 'fast' }, /SPARETWIN_RATE_LIMIT/],
    ])('%j is refused', (env, message) => expect(() => accessSettings(env)).toThrow(message));
  });

  describe('roles', () => {
    test.each([undefined, `${VIEWER}x`])('token %s reaches only the probes', async (token) => {
      const stranger = clientOf(api.url, token);
      expect(await stranger.post('{ role }')).toMatchObject({
        status: 401,
        errors: [{ extensions: { code: 'UNAUTHENTICATED' } }],
      });
      expect(await overSocket(stranger.socket(), '{ role }')).toEqual({ closed: 4403 });
      for (const path of ['/metrics', '/exports/tiny/stock.csv', '/GraphQL/?query={role}']) {
        expect((await get(path, token && bearer(token))).status).toBe(401);
      }
      expect((await get('/health')).status).toBe(200);
    });

    test('a viewer reads but changes nothing, over HTTP and WebSocket alike', async () => {
      const pause = 'mutation { pauseTwin(id: "tiny") { __typename } }';
      expect(await viewer.ask('{ role }')).toBe('VIEWER');
      expect(await overSocket(viewer.socket(), '{ role }')).toEqual({ data: { role: 'VIEWER' } });
      expect((await get('/exports/tiny/ledger.jsonl', bearer(VIEWER))).status).toBe(200);
      expect((await viewer.post(pause)).status).toBe(403);
      expect(codeOf(await overSocket(viewer.socket(), pause))).toBe('FORBIDDEN');
      expect(await viewer.twin('tiny', 'paused')).toEqual({ paused: false });
      await overSocket(operator.socket(), pause);
      expect(await viewer.twin('tiny', 'paused')).toEqual({ paused: true });
    });
  });

  describe('foreign pages', () => {
    test.each([
      [{ origin: 'http://other.example' }, 403],
      [{ origin: 'null' }, 403],
      [{ origin: 'http://127.0.0.1:1' }, 403],
      [{ host: 'other.example', origin: 'http://other.example' }, 403],
      [{ origin: 'https://twin.example' }, 200],
      [{ host: 'localhost:3000', origin: 'http://localhost:3000' }, 200],
    ])('%j gets %i on both transports', async (headers, status) => {
      expect((await postBody('{"query":"{ role }"}', headers)).status).toBe(status);
      const socket = new WebSocket(socketUrl(api.url), 'graphql-transport-ws', { headers });
      const opened = once(socket, 'open').then(() => socket.close());
      await (status === 200 ? opened : expect(opened).rejects.toThrow(/403/));
    });

    test('without tokens, only loopback names pass', () => {
      const gate = new Gate(accessSettings({}));
      onTestFinished(() => gate.onModuleDestroy());
      expect(() => gate.checkOrigin({ headers: { host: '[::1]:3000' } })).not.toThrow();
      expect(() => gate.checkOrigin({ headers: { host: 'other.example:3000' } })).toThrow(/Host/);
    });

    test('a form cannot post, no other page may frame or read, and no landing page loads from elsewhere', async () => {
      expect((await postBody('{"query":"{ role }"}', { 'content-type': 'text/plain' })).status).toBe(400);
      const { headers, text } = await get('/graphql', { ...bearer(VIEWER), accept: 'text/html' });
      expect(text).not.toMatch(/<script/);
      expect(headers['content-security-policy']).toMatch(/default-src 'self'.*frame-ancestors 'none'/);
      expect(headers['x-content-type-options']).toBe('nosniff');
      expect(headers).not.toHaveProperty('access-control-allow-origin');
    });
  });

  describe('limits', () => {
    const doubling = Array.from(
      { length: 40 },
      (_, at) => `fragment f${at} on Query { ...f${at + 1} ...f${at + 1} }`,
    );

    test.each([
      [/2000 tokens/, `{ ${'role '.repeat(2000)} }`],
      [
        /costs [\d,]+, and the limit is 100,000/,
        '{ twins { days(first: 1000) { nodes { routes { km } } } } }',
      ],
      [
        /costs [\d,]+, and the limit is 100,000/,
        'query ($n: Int! = 1000) { twins { plans(first: $n) { nodes { days { day } } } } }',
      ],
      [/23 fields deep/, `{ __type(name: "Twin") { ${'ofType { '.repeat(21)} name ${'}'.repeat(21)} } }`],
      [/nodes/, `{ ...f0 } ${doubling.join(' ')} fragment f40 on Query { role }`],
    ])('both transports refuse with %s', async (message, query) => {
      const { status, errors } = await viewer.post(query);
      expect([status, errors[0].message]).toEqual([400, expect.stringMatching(message)]);
      expect((await overSocket(viewer.socket(), query)).errors[0].message).toMatch(message);
    });

    test('only the twins that exist count towards the cost', async () => {
      expect(await viewer.ask('{ twins { stock { sites { units } } } }')).toHaveLength(1);
    });

    test("an explorer's introspection passes", async () => {
      expect((await viewer.ask(getIntrospectionQuery())).queryType.name).toBe('Query');
    });

    test("a large body is refused by the caller's role, with no stack trace", async () => {
      const printed = vi.spyOn(console, 'error');
      const body = JSON.stringify({ query: '{ role }', variables: { padding: 'x'.repeat(2 ** 20) } });
      expect(await postBody(body)).toMatchObject({
        status: 413,
        text: expect.stringMatching(/limit of 1 MB/),
      });
      expect((await postBody(body, { 'transfer-encoding': 'chunked' })).status).toBe(413);
      expect((await postBody(body, bearer(OPERATOR))).status).toBe(200);
      const socket = new WebSocket(socketUrl(api.url), 'graphql-transport-ws');
      await once(socket, 'open');
      socket.send(body);
      expect((await once(socket, 'close'))[0]).toBe(1009);
      expect(printed).not.toHaveBeenCalled();
    });

    test('a connection runs at most 50 operations', async () => {
      const client = viewer.socket();
      const query = 'subscription { twinChanged { id } }';
      await listen(client, query);
      for (let count = 1; count < 50; count++)
        client.subscribe({ query }, { next() {}, error() {}, complete() {} });
      expect(codeOf(await overSocket(client, '{ role }'))).toBe('RATE_LIMITED');
    });

    test('both transports share one rate, and probes are not counted', async () => {
      const slow = await startApi({ SPARETWIN_RATE_LIMIT: '1' });
      onTestFinished(() => slow.stop());
      const { post, socket } = clientOf(slow.url);
      const client = socket();
      const answers = await Promise.all(
        Array.from({ length: 8 }, () => [post('{ role }'), overSocket(client, '{ role }')]).flat(),
      );
      expect(answers.filter(({ data }) => data?.role === 'OPERATOR')).toHaveLength(10);
      expect(answers.map(codeOf).filter(Boolean)).toEqual(Array(6).fill('RATE_LIMITED'));
      expect((await send(slow.url, { method: 'GET', path: '/health' })).status).toBe(200);
    });
  });

  test('an internal error shows an incident, and neither reply nor log has a stack trace or a token', async () => {
    await sql(api.databaseUrl, 'ALTER TABLE "Tally" RENAME TO "Hidden"');
    const query = '{ twin(id: "tiny") { kpis { km } } }';
    const replies = [await viewer.post(query), await overSocket(viewer.socket(), query)];
    const download = await get('/exports/tiny/kpis.csv', bearer(VIEWER));
    await sql(api.databaseUrl, 'ALTER TABLE "Hidden" RENAME TO "Tally"');
    expect(download.status).toBe(500);
    for (const text of [...replies.map((reply) => JSON.stringify(reply)), download.text]) {
      const [, incident] = /incident ([\w-]+)/.exec(text);
      expect(text).not.toMatch(/Tally/);
      expect(api.logged.find((line) => line.includes(incident))).toMatch(/Tally/);
    }
    const everything = JSON.stringify([replies, api.logged]);
    expect(everything).not.toMatch(STACK_TRACE);
    expect(everything).not.toMatch(/token-for-tests/);
  });
}
