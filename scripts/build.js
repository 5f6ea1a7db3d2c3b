// Builds the project into dist/.
// Usage: node scripts/build.js [--changed] [prisma] [server] [dashboard]
// Without a step it runs all three; with --changed, only those whose inputs differ from the last time.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const SHARED_INPUTS = ['package-lock.json', 'scripts/build.js'];

const STEPS = {
  prisma: {
    inputs: ['prisma/schema.prisma'],
    output: 'src/service/store/generated',
    build() {
      // Generating needs no engine, but Prisma downloads one unless this names a file that exists.
      const offline = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
      run('prisma', 'prisma', ['generate'], offline);
    },
  },
  server: {
    inputs: ['src', 'simulator', 'bench', 'prisma/schema.prisma', 'tsconfig.json'],
    output: 'dist/src',
    build() {
      // The compiler never removes the output of a source file that is gone.
      for (const output of ['src', 'simulator', 'bench']) {
        rmSync(join('dist', output), { recursive: true, force: true });
      }
      run('typescript', 'tsc', ['--noCheck', '--incremental', 'false']);
      chmodSync('dist/src/cli/main.js', 0o755);
    },
  },
  dashboard: {
    inputs: ['dashboard', 'schema.graphql'],
    output: 'dist/dashboard',
    build() {
      const flags = ['--outDir', '../dist/dashboard', '--emptyOutDir'];
      run('vite', 'vite', ['build', 'dashboard', ...flags], { NODE_ENV: 'production' });
    },
  },
};

/** Runs the command `bin` of an installed package, and shows what it printed only if it fails. */
function run(name, bin, args, env = {}) {
  const folder = join('node_modules', name);
  const script = join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).bin[bin]);
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
  if (status !== 0) fail(`${bin} ${args.join(' ')} failed:\n${stdout}${stderr}`);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

function sourceFiles(path) {
  if (!existsSync(path) || /\/(generated|node_modules)$/.test(path)) return [];
  if (statSync(path).isFile()) return [path];
  return readdirSync(path).flatMap((name) => sourceFiles(`${path}/${name}`));
}

function fingerprint(inputs) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(sourceFiles).sort()) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

const { values, positionals } = parseArgs({
  options: { changed: { type: 'boolean' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(STEPS, name));
if (unknown) fail(`There is no step "${unknown}". The steps are ${Object.keys(STEPS).join(', ')}.`);

for (const name of positionals.length > 0 ? positionals : Object.keys(STEPS)) {
  const { inputs, output, build } = STEPS[name];
  const stamp = `dist/.built-${name}`;
  const current = fingerprint([...SHARED_INPUTS, ...inputs]);
  const isFresh = existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === current;
  if (values.changed && isFresh) continue;
  console.error(`Building: ${name}`);
  rmSync(stamp, { force: true });
  build();
  mkdirSync('dist', { recursive: true });
  writeFileSync(stamp, current);
}
