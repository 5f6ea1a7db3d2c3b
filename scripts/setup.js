// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` need no step before.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function run(command, args) {
  const { status, error } = spawnSync(command, args, { stdio: ['ignore', 2, 2] });
  if (error) console.error(`${command} could not be run: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function checkNode() {
  const needed = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) >= 0) return;
  console.error(`Sparetwin needs Node.js ${needed} or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

/** npm writes its record of node_modules last, so an install that was interrupted has none. */
function isInstalled() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(record)) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

checkNode();
if (!isInstalled()) {
  console.error('Installing dependencies');
  // No dependency needs its install script, and Prisma's would download an engine that is never used.
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--loglevel=error']);
}
run(process.execPath, ['scripts/build.js', '--changed']);
