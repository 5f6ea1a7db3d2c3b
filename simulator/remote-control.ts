import { readShockSet } from '../src/files/stress/read-shocks.js';
import { InputError } from '../src/input-error.js';
import type { Network } from '../src/network/network.js';
import { createWorld, type WorldOptions } from '../src/stress/world.js';
import { type Feed, MAX_SECONDS_PER_DAY } from './feed.js';
import { withInjected } from './feed-rules.js';

export const COMMANDS = 'pause, resume, step, pace SECONDS, shock NAME-OR-FILE';

/** Steers a running feed by typed commands. */
export class RemoteControl {
  constructor(
    private readonly feed: Feed,
    private readonly network: Network,
    private world: WorldOptions,
  ) {}

  /** Carries out one line and returns what to tell the user. Throws an InputError, and then changes nothing. */
  async obey(line: string): Promise<string> {
    const [, command, argument] = /^(\S*)\s*(.*)$/s.exec(line.trim())!;
    switch (command) {
      case 'pause':
      case 'resume':
        this.feed.change({ paused: command === 'pause' });
        return `${command === 'pause' ? 'Paused before' : 'Going on with'} day ${this.feed.nextDay}.`;
      case 'step':
        this.feed.step();
        return 'One more day, then a pause.';
      case 'pace':
        return this.pace(argument);
      case 'shock':
        return this.inject(argument);
      default:
        throw new InputError(`The commands are: ${COMMANDS}.`);
    }
  }

  private pace(text: string): string {
    const secondsPerDay = text === '' ? NaN : Number(text);
    if (!(secondsPerDay >= 0 && secondsPerDay <= MAX_SECONDS_PER_DAY)) {
      throw new InputError(`pace takes the seconds that a day lasts, from 0 to ${MAX_SECONDS_PER_DAY}.`);
    }
    this.feed.change({ secondsPerDay });
    return `A day lasts at least ${secondsPerDay} s.`;
  }

  private async inject(nameOrPath: string): Promise<string> {
    const set = await readShockSet(this.network, nameOrPath, this.feed.nextDay);
    const shocks = withInjected(this.network, this.world.shocks ?? [], set, this.feed.nextDay);
    this.world = { ...this.world, shocks };
    this.feed.change({ world: createWorld(this.network, this.world) });
    return `${set.name} strikes on day ${[...new Set(set.shocks.map(({ fromDay }) => fromDay))].join(', ')}.`;
  }
}
