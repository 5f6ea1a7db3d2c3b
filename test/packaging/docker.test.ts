// No container is run here. These tests hold the Docker files against the code that they have to start.
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { kafkaSettings } from '../../src/bus/kafka-settings.js';
import { KAFKA_VERSION } from '../../src/local/kafka-jars.js';
import { packagePath } from '../../src/runtime/package-root.js';
import { accessSettings } from '../../src/service/access/settings.js';
import { configFrom } from '../../src/service/config.js';

const SECRET = '0123456789abcdef0123';
const read = (name) => readFileSync(packagePath(name), 'utf8');
const { services, volumes } = parse(read('docker-compose.yml').replace(/\$\{[^}]*\}/g, SECRET));
const { kafka, postgres, planner, simulator } = services;
const dockerfile = read('Dockerfile');
const imageVariables = Object.fromEntries(
  /^ENV (.*)/m
    .exec(dockerfile)[1]
    .split(' ')
    .map((pair) => pair.split('=')),
);

test('a service waits only for ones that have a health check, and its volumes are declared', () => {
  for (const service of Object.values(services)) {
    for (const name of Object.keys(service.depends_on ?? {}))
      expect(services[name].healthcheck.test[0]).toBe('CMD');
    for (const volume of service.volumes ?? []) expect(volumes).toHaveProperty(volume.split(':')[0]);
    for (const port of service.ports ?? []) expect(port).toMatch(/^127\.0\.0\.1:/);
  }
});

test("the planner's settings are valid and lead to the other services", () => {
  const env = { ...imageVariables, ...planner.environment };
  expect(accessSettings(env)).toMatchObject({ host: '0.0.0.0', operatorTokens: [SECRET] });
  expect(planner.healthcheck.test.at(-1)).toContain(`:${configFrom(env).port}/ready`);
  expect(new URL(env.DATABASE_URL)).toMatchObject({
    hostname: 'postgres',
    username: postgres.environment.POSTGRES_USER,
    password: postgres.environment.POSTGRES_PASSWORD,
  });
  for (const { environment } of [planner, simulator]) {
    expect(kafka.environment.KAFKA_ADVERTISED_LISTENERS).toContain(
      `://${kafkaSettings(environment).brokers}`,
    );
  }
  expect(kafka.image).toBe(`apache/kafka:${KAFKA_VERSION}`);
});

test("the simulator's command is valid and feeds the planner's twin", async () => {
  const { command } = await import('../../src/cli/feed.js');
  const [name, ...args] = simulator.command;
  const { operands, unknown } = command.parseOptions(args);
  expect([name, unknown]).toEqual([command.name(), []]);
  expect(planner.command).toEqual(['serve', ...operands]);
  expect(operands).toEqual([`examples/${command.opts().twin}.json`]);
});

test('the image holds all that the package does, but for the docs', () => {
  const { files, bin } = JSON.parse(read('package.json'));
  const copied = [...dockerfile.matchAll(/ \/app\/(\S+)/g)].map(([, path]) => path);
  expect(copied.filter((path) => !existsSync(packagePath(path)))).toEqual([]);
  expect(files.filter((path) => !copied.includes(path.split('/')[0]))).toEqual(['docs']);
  expect(dockerfile).toContain(`ENTRYPOINT ["node", "${bin.sparetwin}"]`);
});
