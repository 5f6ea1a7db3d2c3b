import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../input-error.js';
import { freePort, LOOPBACK } from './free-port.js';
import { kafkaClassPath, runTool } from './kafka-jars.js';
import { TetheredServer } from './tethered.js';

/** A small heap and no optimising compiler: the broker shares a laptop with the planner, and starts often. */
const JAVA_FLAGS = [
  ...['-Xmx384m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-XX:-UsePerfData'],
  '-Dorg.slf4j.simpleLogger.defaultLogLevel=error',
  '-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info',
];

const SMALL_NODE = {
  'process.roles': 'broker,controller',
  'controller.listener.names': 'CONTROLLER',
  'inter.broker.listener.name': 'PLAINTEXT',
  'auto.create.topics.enable': false,
  'offsets.topic.num.partitions': 1,
  'offsets.topic.replication.factor': 1,
  'transaction.state.log.replication.factor': 1,
  'transaction.state.log.min.isr': 1,
  'group.initial.rebalance.delay.ms': 0,
  'group.min.session.timeout.ms': 1000,
  'log.cleaner.dedupe.buffer.size': 2 ** 21,
  // A broker that was killed is refused until its old session has run out.
  'broker.heartbeat.interval.ms': 500,
  'broker.session.timeout.ms': 6000,
};

export interface KafkaOptions {
  /** The data lives in its subfolder `kafka`, which is created the first time. */
  readonly dataDir: string;
  /** Taken if it is free. */
  readonly port?: number;
  /** Makes it one of several nodes, counted from 1, which must be started together. */
  readonly cluster?: {
    readonly id: string;
    readonly node: number;
    readonly controllerPorts: readonly number[];
  };
  /** Further loopback ports, by security protocol. */
  readonly listeners?: Readonly<Partial<Record<'SSL' | 'SASL_SSL', number>>>;
  /** Further broker settings. */
  readonly settings?: Readonly<Record<string, string>>;
  /** For Kafka's storage tool, such as `--add-scram`. */
  readonly formatFlags?: readonly string[];
  /** Called before the one download of Kafka itself. */
  readonly onFetch?: () => void;
}

export interface LocalKafka {
  /** The value for KAFKA_BROKERS. */
  readonly brokers: string;
  stop(options?: { crash?: boolean }): Promise<void>;
  /** Starts again after `stop`, at the same address. */
  start(): Promise<void>;
}

/** Starts one Apache Kafka node on loopback. It ends when this process does. */
export async function startKafka(options: KafkaOptions): Promise<LocalKafka> {
  const java = [...JAVA_FLAGS, '-cp', await kafkaClassPath(options.onFetch)];
  const folder = resolve(options.dataDir, 'kafka');
  const port = await freePort(options.port);
  const configuration = await configure(folder, port, options);
  if (!existsSync(join(folder, 'log/meta.properties'))) {
    const cluster = `--cluster-id=${options.cluster?.id ?? randomBytes(16).toString('base64url')}`;
    const flags = [cluster, `--config=${configuration}`, ...(options.formatFlags ?? [])];
    await runTool('java', [...java, 'kafka.tools.StorageTool', 'format', ...flags], folder);
  }
  const launch = async (): Promise<TetheredServer> => {
    const server = new TetheredServer(['java', ...java, 'kafka.Kafka', configuration], {
      stopSignal: 'TERM',
    });
    if (await server.becomesReady(() => server.output.includes('Kafka Server started'))) return server;
    throw new InputError(`Kafka did not start in ${folder}:\n${server.output.trim()}`);
  };
  let server = await launch();
  return {
    brokers: `${LOOPBACK}:${port}`,
    stop: ({ crash = false } = {}) => server.stop(crash ? 'KILL' : ''),
    start: async () => {
      server = await launch();
    },
  };
}

/** Writes the broker's settings and returns the file's path. */
async function configure(
  folder: string,
  port: number,
  { cluster, listeners, settings }: KafkaOptions,
): Promise<string> {
  const { node, controllerPorts } = cluster ?? { node: 1, controllerPorts: [await freePort()] };
  const controllers = controllerPorts.map((each) => `${LOOPBACK}:${each}`);
  const forClients = Object.entries({ PLAINTEXT: port, ...listeners })
    .map(([protocol, port]) => `${protocol}://${LOOPBACK}:${port}`)
    .join();
  const properties = {
    ...SMALL_NODE,
    'node.id': node,
    'log.dirs': join(folder, 'log'),
    'controller.quorum.voters': controllers.map((address, at) => `${at + 1}@${address}`).join(),
    listeners: `${forClients},CONTROLLER://${controllers[node - 1]}`,
    'advertised.listeners': forClients,
    'listener.security.protocol.map': 'CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,SSL:SSL,SASL_SSL:SASL_SSL',
    ...settings,
  };
  const path = join(folder, 'server.properties');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(path, Object.entries(properties).map(propertyLine).join(''));
  return path;
}

/** Java reads such a file as Latin-1, so anything else in a path has to be escaped. */
function propertyLine([name, value]: [string, string | number | boolean]): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${name}=${String(value).replace(/[^ -~]|\\/g, escape)}\n`;
}
