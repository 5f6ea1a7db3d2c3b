import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { inject } from 'vitest';

const sharedServer = async (name) => (await fetch(`${inject('serverDesk')}/${name}`)).json();

/** Runs one statement on a connection of its own, and returns the rows. */
export async function sql(url, text, values) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** The address of a new, empty database on the run's Postgres. */
export async function testDatabase() {
  const { url, failure } = await sharedServer('postgres');
  if (failure) throw new Error(failure);
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await sql(url, `CREATE DATABASE ${name} TEMPLATE template0 STRATEGY file_copy`);
  return new URL(name, url).href;
}

/** `KAFKA_*` variables that name new topics and a new group on `brokers`. */
export function freshTopics(brokers) {
  const prefix = `sparetwin-test-${randomUUID()}`;
  return {
    KAFKA_BROKERS: brokers,
    KAFKA_EVENTS_TOPIC: `${prefix}.events`,
    KAFKA_PLANS_TOPIC: `${prefix}.plans`,
    KAFKA_DEAD_LETTERS_TOPIC: `${prefix}.dead-letters`,
    KAFKA_GROUP: prefix,
    KAFKA_PARTITIONS: '2',
  };
}

/** `freshTopics` on KAFKA_BROKERS, or else on the run's own broker. Skips the test if there can be none. */
export async function testKafka({ skip }) {
  if (process.env.KAFKA_BROKERS) return freshTopics(process.env.KAFKA_BROKERS);
  const { brokers, failure } = await sharedServer('kafka');
  if (failure) skip(failure);
  return freshTopics(brokers);
}

/** Skips the test unless the program `name` is on the PATH. */
export function needsTool({ skip }, name) {
  if (spawnSync('sh', ['-c', 'command -v "$0"', name]).status !== 0) skip(`${name} is not installed`);
}
