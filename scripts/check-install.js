// Installs the package outside the checkout as a user would, from an `npm pack` tarball and from a git URL.
// Each install must run the demo with its dashboard, and import as a library with its types.
// Usage: node scripts/check-install.js [tarball] [git]; both by default. The git install takes the last commit.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';

const DEMO_TIMEOUT_MS = 180_000;
const checkout = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'sparetwin-install-'));

const { DATABASE_URL, KAFKA_BROKERS, SPARETWIN_DATA_DIR, HOST, ...inherited } = process.env;
// A git install runs the build tools' install scripts. Prisma's would download an engine that is never used.
const env = {
  ...inherited,
  PORT: '0',
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  CHECKPOINT_DISABLE: '1',
};

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, stdio: ['ignore', 2, 2] });
const npm = (cwd, ...args) => run(cwd, 'npm', ...args, '--loglevel=error', '--no-audit', '--no-fund');

const INSTALLS = {
  tarball(project) {
    npm(checkout, 'pack', '--silent', '--pack-destination', project);
    const { name, version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
    npm(project, 'install', '--prefer-offline', '--ignore-scripts', `./${name}-${version}.tgz`);
  },
  git: (project) => npm(project, 'install', '--prefer-offline', `git+${pathToFileURL(checkout)}`),
};

function checkLibrary(project) {
  writeFileSync(
    join(project, 'use.ts'),
    `import { generateNetwork, type Network, parseNetwork } from 'sparetwin';
     const network: Network = parseNetwork(generateNetwork('n4m2k1T3-pd', 1));
     // @ts-expect-error Without real types this line would pass.
     const name: number = network.name;
     if (network.siteCount !== 5) throw new Error(\`\${name} has the wrong sites\`);`,
  );
  const tsc = join(checkout, 'node_modules/typescript/bin/tsc');
  run(project, process.execPath, tsc, '--strict', '--skipLibCheck', '--module', 'nodenext', 'use.ts');
  run(project, process.execPath, 'use.js');
}

async function checkDemo(project) {
  const demo = spawn(join(project, 'node_modules/.bin/sparetwin'), ['demo', '--effort', '0.1'], {
    cwd: project,
    env,
    stdio: ['ignore', 'pipe', 2],
    timeout: DEMO_TIMEOUT_MS,
    killSignal: 'SIGKILL',
  });
  const exited = once(demo, 'exit');
  try {
    let address;
    for await (const line of createInterface(demo.stdout)) {
      address ??= /http:\S+/.exec(line)?.[0];
      if (/^Day +1\b/.test(line)) break;
    }
    assert.ok(address, 'the demo printed no address');
    demo.stdout.resume();
    await checkService(address);
  } finally {
    demo.kill('SIGINT');
  }
  assert.deepEqual(await exited, [0, null]);
}

async function checkService(address) {
  const page = await (await fetch(address)).text();
  const script = /<script[^>]* src="([^"]+)"/.exec(page)?.[1];
  assert.ok(script, 'the dashboard was not served');
  assert.match((await fetch(new URL(script, address))).headers.get('content-type'), /javascript/);
  const reply = await fetch(new URL('/graphql', address), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: '{ twins { day kpis { totalCost } } }' }),
  });
  const [{ day, kpis }] = (await reply.json()).data.twins;
  assert.ok(day >= 1 && kpis.totalCost > 0, 'no day was closed');
}

try {
  for (const source of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(INSTALLS)) {
    assert.ok(Object.hasOwn(INSTALLS, source), `"${source}" is neither tarball nor git`);
    const project = join(scratch, source);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
    INSTALLS[source](project);
    checkLibrary(project);
    await checkDemo(project);
    console.log(`Installed from ${source}: the demo, its dashboard and the typed library work.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
