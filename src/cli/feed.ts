import { createInterface } from 'node:readline';
import { Command } from 'commander';
import { followCommittedDays } from '../../simulator/committed-days.js';
import { Feed } from '../../simulator/feed.js';
import { COMMANDS, RemoteControl } from '../../simulator/remote-control.js';
import type { BusLog } from '../bus/bus.js';
import { openBus } from '../bus/open-bus.js';
import { InputError, parseInput } from '../input-error.js';
import { idSchema, MAX_DAY } from '../network/spec.js';
import { stopSignal } from '../runtime/stop-signal.js';
import { createWorld } from '../stress/world.js';
import { type FeedFlags, loadWorld, withFeedOptions } from './feed-options.js';
import { loadNetwork } from './network-options.js';
import { integerIn, seedOption } from './options.js';

interface Flags extends FeedFlags {
  readonly twin: string;
  readonly clock?: boolean;
  readonly fromDay?: number;
  readonly interactive?: boolean;
}

const log: BusLog = {
  warn: (fields, message) => console.error(`warning: ${message} ${JSON.stringify(fields)}`),
};

export const command = withFeedOptions(
  new Command('feed')
    .description("Stream a network's simulated demand to a twin, over the Kafka at KAFKA_BROKERS.")
    .argument('<network>', 'the network that the twin was created from')
    .requiredOption('--twin <id>', 'the twin to feed')
    .option('--clock', "keep to the clock alone, without waiting for each day's committed routes")
    .option('--from-day <n>', "the twin's open day, if the plans topic no longer says", integerIn(1, MAX_DAY))
    .addOption(seedOption())
    .option('--interactive', `obey lines on standard input: ${COMMANDS}`),
  1,
).action(async (path: string, flags: Flags) => {
  if (!process.env.KAFKA_BROKERS) {
    throw new InputError('KAFKA_BROKERS is not set. To run without Kafka, use "sparetwin demo".');
  }
  if (flags.paused && !flags.interactive) throw new InputError('--paused needs --interactive to resume.');
  parseInput(idSchema, flags.twin, '--twin is not a valid id.');
  const network = await loadNetwork(path, flags);
  const world = await loadWorld(network, flags);
  const bus = await openBus(process.env, log);
  try {
    const feed = new Feed({
      bus,
      log,
      world: createWorld(network, world),
      lastDay: world.lastDay,
      lockstep: !flags.clock,
      secondsPerDay: flags.secondsPerDay,
      paused: true,
      onDaySent: (day) => console.log(`Sent day ${day}`),
    });
    const stopped = stopSignal();
    const ended = Promise.race([feed.finished, stopped.then(() => feed.stop())]);
    await Promise.race([followCommittedDays(bus, flags.twin, (day) => feed.routesCommitted(day)), ended]);
    if (flags.fromDay) feed.routesCommitted(flags.fromDay);
    const pace = flags.clock ? 'by the clock' : 'as the planner commits its routes';
    console.log(`Feeding ${flags.twin} from day ${feed.nextDay}, ${pace}.`);
    feed.change({ paused: flags.paused ?? false });
    if (flags.interactive) void obeyInput(new RemoteControl(feed, network, world));
    await ended;
  } finally {
    if (flags.interactive) process.stdin.destroy();
    await bus.close();
  }
});

async function obeyInput(control: RemoteControl): Promise<void> {
  for await (const line of createInterface(process.stdin)) {
    try {
      console.log(await control.obey(line));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(`error: ${error.message}`);
    }
  }
}
