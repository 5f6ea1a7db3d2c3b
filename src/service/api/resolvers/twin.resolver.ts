import { Args, ID, Parent, Resolver } from '@nestjs/graphql';
import { readyShocks } from '../../../stress/ready-shocks.js';
import { dayOf, filterOf } from '../arguments.js';
import { pageOfList } from '../pages.js';
import { AlertReads } from '../reads/alert-reads.js';
import { type TwinNode, TwinReads } from '../reads/twin-reads.js';
import { found } from '../search.js';
import { type Alert, type AlertKind, AlertKindEnum, AlertPage } from '../types/alert.js';
import { Feed } from '../types/feed.js';
import { Answers, Arg, OptionalArg, Resolves } from '../types/fields.js';
import { Network, Part, PartPage, Site } from '../types/network.js';
import { FilterArgs, type Page, PageArgs, SearchArgs } from '../types/paging.js';
import { type DayOrDate, DayOrDateScalar } from '../types/scalars.js';
import { Shock, ShockSet } from '../types/shock.js';
import { Twin } from '../types/twin.js';
import { alertViews } from '../views/alerts.js';
import { dated, networkView, partView } from '../views/network.js';

@Resolver(() => Twin)
export class TwinResolver {
  constructor(
    private readonly reads: TwinReads,
    private readonly alertReads: AlertReads,
  ) {}

  @Answers([Twin], "Twins in the order of their ids. A twin's id serves as the cursor for `after`.")
  twins(@Args() page: PageArgs): Promise<Twin[]> {
    return this.reads.list(page);
  }

  @Answers(Twin, 'One twin. Null if there is none of that id.', { nullable: true })
  twin(@Arg('id', ID, "The twin's id.") id: string): Promise<Twin | undefined> {
    return this.reads.find(id);
  }

  @Resolves(String, "The last closed day's date as YYYY-MM-DD. Null without a calendar.", { nullable: true })
  date(@Parent() twin: TwinNode): string | undefined {
    return dated(twin.network, twin.day).date;
  }

  @Resolves(Boolean, "Whether the network's last day has closed.")
  finished(@Parent() twin: TwinNode): boolean {
    return twin.day >= twin.network.lastDay;
  }

  @Resolves(Network, 'What it models.', { complexity: 100 })
  network(@Parent() twin: TwinNode): Network {
    return networkView(twin.network);
  }

  @Resolves(PartPage, "Its parts, in the file's order. One whose id is the whole search comes first.", {
    complexity: 20,
  })
  parts(@Parent() { network }: TwinNode, @Args() { search }: SearchArgs, @Args() page: PageArgs): Page<Part> {
    const exact = network.partIndex.get(search?.trim() ?? '');
    const parts = found(network.parts, search).sort((a, b) => Number(b === exact) - Number(a === exact));
    return pageOfList(parts, page, (part) => partView(network, part));
  }

  @Resolves(Part, 'One part. Null if there is none of that id.', { nullable: true })
  part(@Parent() { network }: TwinNode, @Arg('id', ID, "The part's id.") id: string): Part | undefined {
    const part = network.partIndex.get(id);
    return part === undefined ? undefined : partView(network, part);
  }

  @Resolves(Feed, 'Its simulated feed. Null when events come from elsewhere.', { nullable: true })
  feed(@Parent() twin: TwinNode): Promise<Feed | undefined> {
    return this.reads.feed(twin);
  }

  @Resolves([Site], 'The open depots with neither a report nor sales for the open day.', { complexity: 500 })
  async awaitedDepots(@Parent() twin: TwinNode): Promise<Site[]> {
    return (await this.reads.awaitedDepots(twin)).map((depot) => twin.network.sites[depot]);
  }

  @Resolves([Shock], 'Known disruptions of demand, vehicles, depots and roads that have not ended.')
  async disruptions(@Parent() twin: TwinNode): Promise<readonly Shock[]> {
    return (await this.reads.state(twin)).disruptions;
  }

  @Resolves([ShockSet], 'Shock sets that suit this network.', { complexity: 100 })
  readyShocks(
    @Parent() { network }: TwinNode,
    @OptionalArg('afterDay', DayOrDateScalar, 'Time them for a run that goes on from this day; by default 0.')
    afterDay?: DayOrDate,
  ): ShockSet[] {
    return readyShocks(network, (dayOf(network, afterDay, 'afterDay') ?? 0) + 1);
  }

  @Resolves(AlertPage, 'What needs attention now, in the order of `AlertKind`.', { complexity: 200 })
  async alerts(
    @Parent() twin: TwinNode,
    @Args() page: PageArgs,
    @Args() filter: FilterArgs,
    @OptionalArg('kinds', [AlertKindEnum], 'Only these kinds; by default all.') kinds?: AlertKind[],
  ): Promise<Page<Alert>> {
    const alerts = alertViews(twin.network, await this.alertReads.sources(twin));
    const passes = filterOf(twin.network, filter);
    return pageOfList(
      alerts.filter(
        ({ kind, depot, part }) =>
          (kinds?.includes(kind) ?? true) && passes({ site: depot?.id, part: part?.id }),
      ),
      page,
      (alert) => alert,
    );
  }
}
