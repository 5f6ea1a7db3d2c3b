import { type Bus, type BusLog, SILENT } from './bus.js';
import { InProcessBus } from './in-process-bus.js';
import { type Environment, kafkaSettings } from './kafka-settings.js';

/** Kafka if `env` has KAFKA_BROKERS, else a bus inside this process. */
export async function openBus(env: Environment, log: BusLog = SILENT): Promise<Bus> {
  if (!env.KAFKA_BROKERS) return new InProcessBus(log);
  const { KafkaBus } = await import('./kafka-bus.js');
  return KafkaBus.connect(kafkaSettings(env), log);
}
