import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import type { SASLOptions } from 'kafkajs';
import { z } from 'zod';
import { parseInput } from '../input-error.js';
import type { Topic } from './bus.js';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface KafkaSettings {
  readonly brokers: readonly string[];
  readonly topics: Readonly<Record<Topic, string>>;
  readonly group: string;
  /** For a topic that has to be created. */
  readonly partitions: number;
  /** How long a killed planner keeps its partitions. */
  readonly sessionTimeoutMs: number;
  readonly tls?: ConnectionOptions;
  readonly sasl?: SASLOptions;
}

const name = z.string().regex(/^[\w.-]{1,249}$/, 'may hold only letters, digits, ".", "_" and "-"');
const broker = z.string().regex(/^[\w.-]+:\d{1,5}$/, 'must be host:port, with commas between brokers');
const pemFile = z.string().transform((path, context) => {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    context.addIssue({ code: 'custom', message: `cannot read ${path}` });
    return z.NEVER;
  }
});

const variables = z.object({
  KAFKA_BROKERS: z
    .string()
    .transform((list) => list.split(',').map((each) => each.trim()))
    .pipe(z.array(broker)),
  KAFKA_EVENTS_TOPIC: name.default('sparetwin.events'),
  KAFKA_PLANS_TOPIC: name.default('sparetwin.plans'),
  KAFKA_DEAD_LETTERS_TOPIC: name.default('sparetwin.dead-letters'),
  KAFKA_GROUP: name.default('sparetwin-planner'),
  KAFKA_PARTITIONS: z.coerce.number().int().min(1).max(1000).default(6),
  KAFKA_SESSION_TIMEOUT_MS: z.coerce.number().int().min(1000).max(300_000).default(10_000),
  KAFKA_TLS: z.stringbool().optional(),
  KAFKA_TLS_CA: pemFile.optional(),
  KAFKA_TLS_CERT: pemFile.optional(),
  KAFKA_TLS_KEY: pemFile.optional(),
  KAFKA_SASL_MECHANISM: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['plain', 'scram-sha-256', 'scram-sha-512']))
    .optional(),
  KAFKA_SASL_USERNAME: z.string().optional(),
  KAFKA_SASL_PASSWORD: z.string().optional(),
});
type Variable = keyof typeof variables.shape;

const ALL_OR_NONE: readonly Variable[][] = [
  ['KAFKA_TLS_CERT', 'KAFKA_TLS_KEY'],
  ['KAFKA_SASL_MECHANISM', 'KAFKA_SASL_USERNAME', 'KAFKA_SASL_PASSWORD'],
];
const TOPIC_VARIABLES = ['KAFKA_EVENTS_TOPIC', 'KAFKA_PLANS_TOPIC', 'KAFKA_DEAD_LETTERS_TOPIC'] as const;

const schema = variables.superRefine((values, context) => {
  const fault = (variable: Variable, message: string): void =>
    context.addIssue({ code: 'custom', path: [variable], message });
  for (const together of ALL_OR_NONE) {
    const given = together.find((variable) => values[variable] !== undefined);
    const missing = together.filter((variable) => values[variable] === undefined);
    if (given) for (const variable of missing) fault(variable, `is needed with ${given}`);
  }
  for (const variable of TOPIC_VARIABLES) {
    const first = TOPIC_VARIABLES.find((other) => values[other] === values[variable]);
    if (first !== variable) fault(variable, `names the same topic as ${first}`);
  }
});

/** Reads the `KAFKA_*` variables. An empty one counts as not set. */
export function kafkaSettings(env: Environment): KafkaSettings {
  const given = Object.fromEntries(Object.entries(env).filter(([, value]) => value));
  const values = parseInput(schema, given, 'The Kafka settings are not valid.');
  const { KAFKA_TLS_CA: ca, KAFKA_TLS_CERT: cert, KAFKA_TLS_KEY: key } = values;
  const {
    KAFKA_SASL_MECHANISM: mechanism,
    KAFKA_SASL_USERNAME: username,
    KAFKA_SASL_PASSWORD: password,
  } = values;
  return {
    brokers: values.KAFKA_BROKERS,
    topics: {
      events: values.KAFKA_EVENTS_TOPIC,
      plans: values.KAFKA_PLANS_TOPIC,
      deadLetters: values.KAFKA_DEAD_LETTERS_TOPIC,
    },
    group: values.KAFKA_GROUP,
    partitions: values.KAFKA_PARTITIONS,
    sessionTimeoutMs: values.KAFKA_SESSION_TIMEOUT_MS,
    tls: (values.KAFKA_TLS ?? Boolean(ca ?? cert)) ? { ca, cert, key } : undefined,
    sasl: mechanism && ({ mechanism, username, password } as SASLOptions),
  };
}
