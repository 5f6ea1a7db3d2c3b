// Builds the project into dist/. Usage: node scripts/build.js [prisma] [server] [dashboard]; all by default.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** Runs the command `bin` of an installed package, and shows what it printed only if it fails. */
function run(name, bin, args, env = {}) {
  const folder = join('node_modules', name);
  const script = join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).bin[bin]);
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
  if (status === 0) return;
  console.error(`${bin} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  process.exit(1);
}

const STEPS = {
  prisma() {
    // Generating needs no engine, but Prisma downloads one unless this names a file that exists.
    const offline = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
    run('prisma', 'prisma', ['generate'], offline);
  },
  server() {
    // The compiler never removes the output of a source file that is gone.
    for (const output of ['src', 'simulator', 'bench', 'tsconfig.tsbuildinfo']) {
      rmSync(join('dist', output), { recursive: true, force: true });
    }
    run('typescript', 'tsc', ['--noCheck', '--incremental', 'false']);
    chmodSync('dist/src/cli/main.js', 0o755);
  },
  dashboard() {
    if (existsSync('dashboard/codegen.ts')) {
      run('@graphql-codegen/cli', 'graphql-codegen', ['--config', 'dashboard/codegen.ts']);
    }
    run('vite', 'vite', ['build', 'dashboard', '--outDir', '../dist/dashboard', '--emptyOutDir']);
  },
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STEPS);
const unknown = asked.find((step) => !Object.hasOwn(STEPS, step));
if (unknown) {
  console.error(`There is no step "${unknown}". The steps are ${Object.keys(STEPS).join(', ')}.`);
  process.exit(1);
}
for (const step of asked) {
  console.error(`Building: ${step}`);
  STEPS[step]();
}
