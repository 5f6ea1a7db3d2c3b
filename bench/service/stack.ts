import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Bus } from '../../src/bus/bus.js';
import { openBus } from '../../src/bus/open-bus.js';
import { type LocalKafka, startKafka } from '../../src/local/kafka.js';
import { type LocalPostgres, startPostgres } from '../../src/local/postgres.js';
import { PlannerProcess } from './planner-process.js';

export interface Stack {
  /** Removed with the stack. */
  readonly folder: string;
  readonly env: NodeJS.ProcessEnv;
  readonly postgres: LocalPostgres;
  readonly kafka: LocalKafka;
  readonly planner: PlannerProcess;
  readonly bus: Bus;
}

/** Runs `work` on a new Postgres (with fsync on), Kafka and planner, all on loopback, and then removes them. */
export async function withStack(
  settings: NodeJS.ProcessEnv,
  work: (stack: Stack) => Promise<void>,
  startBrokers = (dataDir: string): Promise<LocalKafka> => startKafka({ dataDir }),
): Promise<void> {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node.js ${process.versions.node}`);
  const folder = mkdtempSync(join(tmpdir(), 'sparetwin-bench-'));
  const undo: (() => unknown)[] = [() => rmSync(folder, { recursive: true, force: true })];
  try {
    const postgres = await startPostgres({ dataDir: folder });
    undo.push(() => postgres.stop());
    const kafka = await startBrokers(folder);
    undo.push(() => kafka.stop({ crash: true }));
    const env = { ...settings, DATABASE_URL: postgres.url, KAFKA_BROKERS: kafka.brokers };
    const planner = await PlannerProcess.start(env);
    undo.push(() => planner.stop());
    const bus = await openBus(env);
    undo.push(() => bus.close());
    await work({ folder, env, postgres, kafka, planner, bus });
  } finally {
    for (const step of undo.reverse()) await step();
  }
}

export function daysFrom(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}
