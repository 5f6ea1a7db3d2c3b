import { Float, Resolver } from '@nestjs/graphql';
import { Feeds } from '../../feeds/feeds.js';
import { dayOf, givenFields } from '../arguments.js';
import { type TwinNode, TwinReads } from '../reads/twin-reads.js';
import { FeedInput } from '../types/feed.js';
import { Arg, Changes, OptionalArg, TwinArg } from '../types/fields.js';
import { ShockInput } from '../types/shock.js';
import { type Twin, TwinResult } from '../types/twin.js';

@Resolver()
export class FeedResolver {
  constructor(
    private readonly twins: TwinReads,
    private readonly feeds: Feeds,
  ) {}

  @Changes(
    TwinResult,
    "Simulate the twin's demand from its open day on, in place of any earlier feed. A real twin refuses.",
  )
  startFeed(
    @TwinArg id: string,
    @OptionalArg('input', FeedInput, 'How to simulate.') input?: FeedInput | null,
  ): Promise<Twin> {
    return this.control(id, ({ network }) =>
      this.feeds.start(id, { ...givenFields(input), lastDay: dayOf(network, input?.lastDay, 'lastDay') }),
    );
  }

  @Changes(TwinResult, 'Have the feed send no more days until it is stepped or resumed.')
  pauseFeed(@TwinArg id: string): Promise<Twin> {
    return this.control(id, () => this.feeds.change(id, { paused: true }));
  }

  @Changes(TwinResult, 'Have the feed send days by its clock again.')
  resumeFeed(@TwinArg id: string): Promise<Twin> {
    return this.control(id, () => this.feeds.change(id, { paused: false }));
  }

  @Changes(TwinResult, 'Have the feed send one more day, and pause.')
  stepFeed(@TwinArg id: string): Promise<Twin> {
    return this.control(id, () => this.feeds.step(id));
  }

  @Changes(TwinResult, "Change the feed's pace.")
  setFeedSpeed(
    @TwinArg id: string,
    @Arg('secondsPerDay', Float, 'The least seconds between two days, from 0 to 86,400.')
    secondsPerDay: number,
  ): Promise<Twin> {
    return this.control(id, () => this.feeds.change(id, { secondsPerDay }));
  }

  @Changes(TwinResult, "Add shocks to the feed's world.")
  injectShocks(
    @TwinArg id: string,
    @Arg('shocks', [ShockInput], 'None may start before `Feed.nextDay`.')
    shocks: ShockInput[],
  ): Promise<Twin> {
    return this.control(id, () => this.feeds.injectShocks(id, () => givenFields({ name: 'feed', shocks })));
  }

  @Changes(TwinResult, 'Remove the feed. The twin then waits for events from elsewhere.')
  stopFeed(@TwinArg id: string): Promise<Twin> {
    return this.control(id, () => this.feeds.stop(id));
  }

  private async control(id: string, change: (twin: TwinNode) => Promise<void>): Promise<Twin> {
    await change(await this.twins.get(id));
    return this.twins.get(id);
  }
}
