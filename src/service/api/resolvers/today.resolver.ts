import { randomUUID } from 'node:crypto';
import { Args, Parent, Resolver } from '@nestjs/graphql';
import { EVENT_VERSION } from '../../../twin/events.js';
import { dayName } from '../../../twin/remarks.js';
import { Replans } from '../../days/replans.js';
import { Inbox } from '../../events/inbox.js';
import { badArgument, dayOf, filterOf } from '../arguments.js';
import { pageOfList } from '../pages.js';
import { AlertReads } from '../reads/alert-reads.js';
import { JournalReads } from '../reads/journal-reads.js';
import { TodayReads } from '../reads/today-reads.js';
import { type TwinNode, TwinReads } from '../reads/twin-reads.js';
import { type AttentionItem, AttentionItemPage } from '../types/attention.js';
import { type EventAccepted, EventResult } from '../types/event.js';
import { ByArg, Changes, OptionalArg, Resolves, TwinArg } from '../types/fields.js';
import { FilterArgs, type Page, PageArgs } from '../types/paging.js';
import { type DayOrDate, DayOrDateScalar } from '../types/scalars.js';
import { Today } from '../types/today.js';
import { Twin, TwinResult } from '../types/twin.js';
import { alertViews } from '../views/alerts.js';
import { attentionViews } from '../views/attention.js';
import { acceptanceView } from '../views/event.js';
import { todayView } from '../views/today.js';

const DayArg = OptionalArg(
  'day',
  DayOrDateScalar,
  'The open day as you saw it, in case it has closed since.',
);

/** The open day: what it needs, and its two buttons. */
@Resolver(() => Twin)
export class TodayResolver {
  constructor(
    private readonly twins: TwinReads,
    private readonly now: TodayReads,
    private readonly alerts: AlertReads,
    private readonly journal: JournalReads,
    private readonly replans: Replans,
    private readonly inbox: Inbox,
  ) {}

  @Resolves(Today, 'Its open day. Null once operations have ended.', { nullable: true, complexity: 900 })
  async today(@Parent() node: TwinNode): Promise<Today | undefined> {
    const { twin, soFar } = await this.now.of(node);
    return soFar && todayView(twin, soFar, await this.now.isRestating(twin));
  }

  @Resolves(
    AttentionItemPage,
    'What to see to: each matter once. Faults in its data come first, then the most money.',
    { complexity: 900 },
  )
  async attention(
    @Parent() node: TwinNode,
    @Args() page: PageArgs,
    @Args() filter: FilterArgs,
  ): Promise<Page<AttentionItem>> {
    const [{ twin, soFar }, sources, shortfalls, setAsideLines, idleEvents] = await Promise.all([
      this.now.of(node),
      this.alerts.sources(node),
      this.alerts.shortfalls(node),
      this.journal.countSetAside(node),
      this.journal.idleEvents(node),
    ]);
    const alerts = alertViews(node.network, { ...sources, lostSales: [] });
    const { lostSales } = sources;
    const items = soFar
      ? attentionViews(twin, soFar, { alerts, lostSales, shortfalls, setAsideLines, idleEvents })
      : [];
    const passes = filterOf(node.network, filter);
    return pageOfList(
      items.filter(({ site, part }) => passes({ site: site?.id, part: part?.id })),
      page,
      (item) => item,
    );
  }

  @Changes(TwinResult, "Make the open day's loads final. They are then booked as driven. Twice is as once.")
  async releaseLoads(@TwinArg id: string, @DayArg day?: DayOrDate, @ByArg by?: string | null): Promise<Twin> {
    const { network } = await this.twins.get(id);
    await this.replans.release(id, { day: dayOf(network, day), by: by ?? undefined });
    return this.twins.get(id);
  }

  @Changes(EventResult, 'Close the open day, a moment from now, without waiting for anything.')
  async closeDay(
    @TwinArg id: string,
    @DayArg when?: DayOrDate,
    @ByArg by?: string | null,
  ): Promise<EventAccepted> {
    const twin = await this.twins.get(id);
    const day = dayOf(twin.network, when) ?? twin.day + 1;
    if (day > twin.day + 1)
      throw badArgument('day', `the open day is ${dayName(twin.network, twin.day + 1)}`);
    const envelope = {
      version: EVENT_VERSION,
      id: `close-${day}-${randomUUID()}`,
      twin: id,
      by: by ?? undefined,
    };
    const [outcome] = await this.inbox.report([{ ...envelope, day, type: 'day.closed' }]);
    return acceptanceView(outcome);
  }
}
