import { Args, ID, Parent, Resolver } from '@nestjs/graphql';
import { cellOf, siteOf } from '../../../network/network.js';
import { unknownId } from '../../../network/unknown-id.js';
import { waitingSoFar } from '../../../twin/so-far.js';
import { badArgument } from '../arguments.js';
import { pageOfList } from '../pages.js';
import { type DayNode, DayReads } from '../reads/day-reads.js';
import { TodayReads } from '../reads/today-reads.js';
import type { TwinNode } from '../reads/twin-reads.js';
import { Day } from '../types/day.js';
import { OptionalArg, Resolves } from '../types/fields.js';
import { type Page, PageArgs } from '../types/paging.js';
import { Twin } from '../types/twin.js';
import {
  type OpenWaitingOrder,
  OpenWaitingOrderPage,
  type WaitingOrder,
  WaitingOrderPage,
} from '../types/waiting.js';
import { waitingOrderView } from '../views/waiting.js';

@Resolver(() => Twin)
export class TwinWaitingResolver {
  constructor(private readonly now: TodayReads) {}

  @Resolves(
    OpenWaitingOrderPage,
    'The customers who wait now: the soonest lost first, then the most at stake.',
    {
      complexity: 900,
    },
  )
  async waitingOrders(
    @Parent() node: TwinNode,
    @Args() page: PageArgs,
    @OptionalArg('depot', ID, 'Only at this depot.') depot?: string | null,
  ): Promise<Page<OpenWaitingOrder>> {
    const { network } = node;
    const site = depot == null ? undefined : network.siteIndex.get(depot);
    if (depot != null && site === undefined)
      throw badArgument('depot', unknownId('depot', depot, network.siteIndex.keys()));
    const { twin, soFar } = await this.now.of(node);
    const orders = (soFar ? waitingSoFar(soFar, twin.planned?.loading) : []).filter(
      ({ cell }) => site === undefined || siteOf(network, cell) === site,
    );
    return pageOfList(orders, page, ({ atDepot, comingToday, ...order }) => ({
      ...waitingOrderView(network, order),
      atDepot,
      comingToday,
    }));
  }
}

@Resolver(() => Day)
export class DayWaitingResolver {
  constructor(private readonly days: DayReads) {}

  @Resolves(
    WaitingOrderPage,
    'The customers who waited at its close, oldest first. Null once the day is pruned.',
    {
      nullable: true,
      complexity: 100,
    },
  )
  async waitingOrders(
    @Parent() day: DayNode,
    @Args() page: PageArgs,
  ): Promise<Page<WaitingOrder> | undefined> {
    const { network } = day;
    const record = await this.days.record(day);
    if (!record) return undefined;
    return pageOfList(record.waiting ?? [], page, ({ depot, part, quantity, since }) =>
      waitingOrderView(network, { cell: cellOf(network, depot, part), day: since, units: quantity }),
    );
  }
}
