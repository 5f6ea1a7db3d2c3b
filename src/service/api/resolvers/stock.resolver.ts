import { Args, ID, Parent, Resolver } from '@nestjs/graphql';
import { dayOf, indexOf } from '../arguments.js';
import { pageOfDays } from '../pages.js';
import { DayReads } from '../reads/day-reads.js';
import { type TwinNode, TwinReads } from '../reads/twin-reads.js';
import { Arg, OptionalArg, Resolves } from '../types/fields.js';
import { DayPageArgs, type Page } from '../types/paging.js';
import { type DayOrDate, DayOrDateScalar } from '../types/scalars.js';
import { Cell, type CellDay, CellDayPage, Stock } from '../types/stock.js';
import { Twin } from '../types/twin.js';
import { cellView, stockView } from '../views/stock.js';

interface CellNode extends Cell {
  readonly twin: TwinNode;
  readonly indices: readonly [site: number, part: number];
}

@Resolver(() => Twin)
export class TwinStockResolver {
  constructor(
    private readonly twins: TwinReads,
    private readonly days: DayReads,
  ) {}

  @Resolves(Stock, 'Stock at the end of a day. Null if it has not closed, or is pruned.', {
    nullable: true,
    complexity: 900,
  })
  async stock(
    @Parent() twin: TwinNode,
    @OptionalArg('day', DayOrDateScalar, 'By default the last closed day.') when?: DayOrDate,
  ): Promise<Stock | undefined> {
    const day = dayOf(twin.network, when) ?? twin.day;
    const state = await this.twins.state(twin);
    const stock = day === state.day ? state.stock : await this.days.stock(twin, day);
    return stock && stockView(twin.network, state, day, stock);
  }

  @Resolves(Cell, 'One part at one site.', { complexity: 200 })
  async cell(
    @Parent() twin: TwinNode,
    @Arg('site', ID, "The site's id.") site: string,
    @Arg('part', ID, "The part's id.") part: string,
  ): Promise<CellNode> {
    const { network } = twin;
    const indices = [indexOf(network, 'site', site), indexOf(network, 'part', part)] as const;
    return { ...cellView(network, await this.twins.state(twin), ...indices), twinId: twin.id, twin, indices };
  }
}

@Resolver(() => Cell)
export class CellResolver {
  constructor(private readonly days: DayReads) {}

  @Resolves(CellDayPage, 'Its closed days, but for those that are pruned.', { complexity: 2000 })
  async history(@Parent() { twin, indices }: CellNode, @Args() args: DayPageArgs): Promise<Page<CellDay>> {
    const period = await this.days.period(twin, 'record', args);
    return pageOfDays(period, args, (day) => this.days.cellOn(twin, ...indices, day));
  }
}
