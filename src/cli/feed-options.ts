import { type Command, Option } from 'commander';
import { MAX_SECONDS_PER_DAY } from '../../simulator/feed.js';
import { readDemand } from '../files/read-demand.js';
import type { NetworkOptions } from '../files/read-network.js';
import { readShockSet } from '../files/stress/read-shocks.js';
import type { Network } from '../network/network.js';
import type { WorldOptions } from '../stress/world.js';
import { MAX_DAY } from '../network/spec.js';
import { printingWarnings, withNetworkOptions } from './network-options.js';
import { commaList, integerIn, numberIn } from './options.js';

export interface FeedFlags extends NetworkOptions {
  readonly twin?: string;
  readonly demand?: string;
  readonly shock?: string[];
  readonly days?: number;
  readonly seed: number;
  readonly secondsPerDay: number;
  readonly paused?: boolean;
}

/** Adds the flags that `demo` and `feed` share. With `--seed`, their values are `FeedFlags`. */
export function withFeedOptions(command: Command, secondsPerDay: number): Command {
  command
    .option('--demand <file>', 'replay this demand in place of sampling it')
    .option('--shock <names>', 'ready shocks or shock files, which strike together', commaList)
    .option('--days <n>', 'the last day to send (default: the end of --demand)', integerIn(1, MAX_DAY))
    .addOption(
      new Option('--seconds-per-day <s>', 'the least time between two days')
        .argParser(numberIn(0, MAX_SECONDS_PER_DAY))
        .default(secondsPerDay),
    )
    .option('--paused', 'send nothing until resumed');
  return withNetworkOptions(command);
}

/** The world that `flags` describe, and its last day: Infinity if it has none. */
export async function loadWorld(
  network: Network,
  flags: FeedFlags,
): Promise<WorldOptions & { lastDay: number }> {
  const trace = flags.demand ? await readDemand(network, flags.demand, printingWarnings(flags)) : undefined;
  const sets = await Promise.all((flags.shock ?? []).map((name) => readShockSet(network, name)));
  const shocks = sets.flatMap((set) => set.shocks);
  const lastDay = Math.min(flags.days ?? trace?.length ?? Infinity, network.lastDay);
  return { twin: flags.twin, seed: flags.seed, trace, shocks, lastDay };
}
