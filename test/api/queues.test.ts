import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { Gate } from '../../src/service/access/gate.js';
import { LIMITS } from '../../src/service/access/limits.js';
import { accessSettings } from '../../src/service/access/settings.js';
import { guardedSockets } from '../../src/service/access/sockets.js';
import { FilePool } from '../../src/service/api/file-pool.js';

test('a WebSocket beyond the limit is refused until another closes', async () => {
  const gate = new Gate(accessSettings({}));
  const sockets = guardedSockets(gate).server;
  const server = createServer().on('upgrade', (request, socket, head) =>
    sockets.handleUpgrade(request, socket, head, () => {}),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    sockets.clients.forEach((socket) => socket.terminate());
    server.close();
    gate.onModuleDestroy();
  });
  const connect = async () => {
    const socket = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
    await once(socket, 'open');
    return socket;
  };

  const first = await connect();
  for (let count = 1; count < LIMITS.sockets; count++) await connect();
  await expect(connect()).rejects.toThrow(/429/);
  first.close();
  await expect.poll(() => sockets.clients.size).toBe(LIMITS.sockets - 1);
  expect((await connect()).readyState).toBe(WebSocket.OPEN);
});

test('files beyond the queue are refused at once, and those in it are served', async () => {
  const pool = new FilePool();
  onTestFinished(() => pool.onModuleDestroy());
  const order = () => pool.run('stressReport', { report: {}, format: 'json' });

  const answers = await Promise.allSettled(Array.from({ length: 25 }, order));
  const refused = answers.filter(({ status }) => status === 'rejected');
  // Two threads have a file in hand, and 16 wait.
  expect(refused).toHaveLength(25 - 18);
  expect(refused[0].reason.message).toMatch(/16 uploads and exports are waiting/);
  expect((await order()).name).toBe('stress.json');
});
