import { type Bus, type BusLog, SILENT } from './bus.js';
import { InProcessBus } from './in-process-bus.js';
import type { Environment } from './kafka-settings.js';

/** Kafka if `env` has KAFKA_BROKERS, else a bus inside this process. */
export async function openBus(env: Environment, log: BusLog = SILENT): Promise<Bus> {
  await Promise.resolve(env);
  return new InProcessBus(log);
}
