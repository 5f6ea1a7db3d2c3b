import { readFileSync } from 'node:fs';
import semver from 'semver';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/runtime/package-root.js';

const read = (name) => readFileSync(packagePath(name), 'utf8');
const oldest = semver.minVersion(JSON.parse(read('package.json')).engines.node);

// The overrides in package.json are there to keep this true.
test('every locked package allows the oldest Node.js that we do', () => {
  const packages = Object.entries(JSON.parse(read('package-lock.json')).packages);
  const demanding = packages.filter(([, { engines }]) => engines?.node);
  expect(demanding.length).toBeGreaterThan(100);
  const refusing = demanding.filter(([, { engines }]) => !semver.satisfies(oldest, engines.node));
  expect(refusing.map(([path, { engines }]) => `${path} needs ${engines.node}`)).toEqual([]);
});

test('the image runs that same release of Node.js', () => {
  const releases = [...read('Dockerfile').matchAll(/^FROM node:(\d+)/gm)].map(([, major]) => Number(major));
  expect(new Set(releases)).toEqual(new Set([oldest.major]));
});
