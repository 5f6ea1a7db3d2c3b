import { msUntilNextDay, publishEvents } from '../../../simulator/feed-rules.js';
import type { Bus } from '../../bus/bus.js';
import { createWorld, type World, type WorldOptions } from '../../stress/world.js';
import type { Database } from '../store/database.js';
import { read } from '../store/documents.js';
import type { Prisma } from '../store/generated/client.js';
import { notify } from '../store/notices.js';
import { TWIN_KEY } from '../twins/editions.js';
import type { Networks } from '../twins/networks.js';

/** A feed on the clock stays this close to its twin, so that a pause or a shock is soon felt. */
const MAX_LEAD_DAYS = 30;

const FEED = {
  omit: { trace: true, start: true },
  include: { twin: { select: { ...TWIN_KEY, day: true, plannedDay: true, paused: true } } },
} as const;

type Feed = Prisma.FeedGetPayload<typeof FEED>;

/** Sends the days of the simulated feeds as they fall due. Every planner does; a row lock decides which. */
export class FeedSender {
  private readonly worlds = new Map<string, { shocks: string; world: World; firstDay: number }>();
  private hasResent = false;

  constructor(
    private readonly database: Database,
    private readonly networks: Networks,
    private readonly bus: Bus,
  ) {}

  /** Sends one day of each feed that is due, and returns the milliseconds until the next is. */
  async sendDue(): Promise<number> {
    const feeds = await this.database.feed.findMany(FEED);
    if (!this.hasResent) await this.resendOpenDays(feeds);
    for (const instance of this.worlds.keys()) {
      if (!feeds.some((feed) => feed.instance === instance)) this.worlds.delete(instance);
    }
    const waits = feeds.map(msUntilDue);
    for (const [at, feed] of feeds.entries()) if (waits[at] <= 0) await this.sendNext(feed);
    return Math.min(...waits);
  }

  /** The last process may have ended with days on an in-process bus. Those that were stored are duplicates. */
  private async resendOpenDays(feeds: readonly Feed[]): Promise<void> {
    for (const feed of feeds) {
      const { world, firstDay } = await this.worldOf(feed);
      for (let day = Math.max(firstDay, feed.twin.day + 1); day <= feed.sentDay; day++)
        await publishEvents(this.bus, world.eventsOn(day));
    }
    this.hasResent = true;
  }

  private async sendNext(feed: Feed): Promise<void> {
    const { twinId, instance, sentDay, shocks, paused, stepsOwed } = feed;
    const day = nextDayOf(feed);
    const { world } = await this.worldOf(feed);
    await this.database.$transaction(async (transaction) => {
      const { count } = await transaction.feed.updateMany({
        where: { twinId, instance, sentDay, shocks, paused, stepsOwed },
        data: { sentDay: day, sentAt: new Date(), stepsOwed: Math.max(0, stepsOwed - 1) },
      });
      if (count === 0) return;
      await publishEvents(this.bus, world.eventsOn(day));
      if (paused || day === feed.lastDay) await notify(transaction, { kind: 'twin-changed', twin: twinId });
    });
  }

  private async worldOf(feed: Feed): Promise<{ world: World; firstDay: number }> {
    const { twinId, instance, seed, shocks } = feed;
    const known = this.worlds.get(instance);
    if (known?.shocks === shocks) return known;
    const row = await this.database.feed.findUniqueOrThrow({ where: { twinId, instance } });
    const start = row.start ? (JSON.parse(row.start) as WorldOptions['start']) : undefined;
    const trace = row.trace
      ? (JSON.parse(row.trace) as number[][]).map((day) => Float64Array.from(day))
      : undefined;
    const options = { twin: twinId, seed, shocks: read(feed, 'shocks'), start, trace };
    const world = createWorld(await this.networks.of(feed.twin), options);
    const made = { shocks, world, firstDay: (start?.day ?? 0) + 1 };
    this.worlds.set(instance, made);
    return made;
  }
}

/** Days that someone else has closed are passed over: reports for them would be late corrections. */
function nextDayOf({ sentDay, twin }: Feed): number {
  return Math.max(sentDay, twin.day) + 1;
}

function msUntilDue(feed: Feed): number {
  const nextDay = nextDayOf(feed);
  if (feed.twin.paused || nextDay > (feed.lastDay ?? Infinity)) return Infinity;
  return msUntilNextDay(feed, {
    nextDay,
    committedDay: feed.twin.plannedDay,
    maxLeadDays: MAX_LEAD_DAYS,
    stepsOwed: feed.stepsOwed,
    msSinceLastDay: Date.now() - feed.sentAt.getTime(),
  });
}
