import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** Passes connections on to the loopback server at `url` until the test ends. Returns its own address. */
export async function relayTo(url) {
  const target = new URL(url);
  const links = new Set();
  const server = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect(Number(target.port), target.hostname);
    links.add({ near, far });
    near.pipe(far).pipe(near);
    for (const socket of [near, far]) socket.on('error', () => {});
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const { near, far } of links) for (const socket of [near, far]) socket.destroy();
  });
  return {
    url: Object.assign(new URL(url), { port: server.address().port }).href,
    /** The open connections carry nothing more, and neither end is told. New ones work. */
    silence() {
      for (const { near, far } of links) for (const socket of [near, far]) socket.unpipe().resume();
    },
  };
}
