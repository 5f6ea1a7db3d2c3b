import { Args, Float, ID, Int, Parent, Resolver } from '@nestjs/graphql';
import { cellOf } from '../../../network/network.js';
import { CarryOver } from '../../../twin/carry-over.js';
import type { TwinState } from '../../../twin/state.js';
import { weeksAhead } from '../../../twin/weeks-ahead.js';
import { badArgument, dayOf, indexOf } from '../arguments.js';
import { pageOfDays, pageOfList } from '../pages.js';
import { DayReads } from '../reads/day-reads.js';
import { TodayReads } from '../reads/today-reads.js';
import { type TwinNode, TwinReads } from '../reads/twin-reads.js';
import { Arg, OptionalArg, Resolves } from '../types/fields.js';
import { DayPageArgs, type Page, PageArgs } from '../types/paging.js';
import { type DayOrDate, DayOrDateScalar } from '../types/scalars.js';
import {
  Cell,
  type CellDay,
  CellDayPage,
  ForecastWeek,
  SiteStock,
  Stock,
  type StockRow,
  StockRowArgs,
  StockRowPage,
} from '../types/stock.js';
import { Twin } from '../types/twin.js';
import { dated } from '../views/network.js';
import { cellView, type SiteStockNode, type StockNode, stockView } from '../views/stock.js';
import { chosenBy, stockRowView } from '../views/stock-rows.js';

const USUAL_WEEKS = 13;
const MAX_WEEKS = 104;

interface CellNode extends Cell {
  readonly twin: TwinNode;
  readonly indices: readonly [site: number, part: number];
}

@Resolver(() => Twin)
export class TwinStockResolver {
  constructor(
    private readonly twins: TwinReads,
    private readonly days: DayReads,
    private readonly now: TodayReads,
  ) {}

  @Resolves(Stock, 'Stock at the end of a day. Null if it has not closed, or is pruned.', {
    nullable: true,
    complexity: 900,
  })
  async stock(
    @Parent() twin: TwinNode,
    @OptionalArg('day', DayOrDateScalar, 'By default the last closed day.') when?: DayOrDate,
  ): Promise<Stock | undefined> {
    const day = dayOf(twin.network, when);
    const state = await this.twins.state(twin);
    if (day === undefined && state.day === twin.day)
      return stockView(twin.network, state, state.day, state.stock);
    return this.stockAfter(twin, state, day ?? twin.day);
  }

  @Resolves(Stock, "Stock now: with the open day's counts, supply, released or confirmed loads, and sales.", {
    complexity: 900,
  })
  async stockNow(@Parent() node: TwinNode): Promise<Stock> {
    const { twin, stock, soFar } = await this.now.of(node);
    const { network, state } = twin;
    return stockView(network, state, state.day, stock, soFar?.morning.day);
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

  /** With the sites and parts of that day. */
  private async stockAfter(twin: TwinNode, { learning }: TwinState, day: number): Promise<Stock | undefined> {
    const stock = await this.days.stock(twin, day);
    if (!stock) return undefined;
    const network = await this.days.network(twin, day);
    const learned =
      network === twin.network ? learning : new CarryOver(twin.network, network).learning(learning);
    return stockView(network, { learning: learned }, day, stock);
  }
}

@Resolver(() => Stock)
export class StockResolver {
  @Resolves(StockRowPage, 'The grid by part: searched, filtered, ordered and a page at a time.', {
    complexity: 200,
  })
  rows(@Parent() { grid }: StockNode, @Args() args: StockRowArgs, @Args() page: PageArgs): Page<StockRow> {
    const { sites, parts } = chosenBy(grid, args);
    return pageOfList(parts, page, (part) => stockRowView(grid, sites, part));
  }

  @Resolves(
    Int,
    'How many `rows` come before a part; as `after`, it gives the page that starts there. Null if it is not listed.',
    {
      nullable: true,
      complexity: 200,
    },
  )
  position(
    @Parent() { grid }: StockNode,
    @Arg('part', ID, "The part's id.") id: string,
    @Args() args: StockRowArgs,
  ): number | null {
    const position = chosenBy(grid, args).parts.indexOf(grid.network.partIndex.get(id) ?? -1);
    return position < 0 ? null : position;
  }
}

@Resolver(() => SiteStock)
export class SiteStockResolver {
  @Resolves(Float, 'The share of its mean demand, from 0 to 1, that is for parts with little cover.', {
    complexity: 20,
  })
  demandAtRisk(@Parent() stock: SiteStockNode, @Arg('under', Float, 'Days of cover.') days: number): number {
    return stock.shareUnder(days);
  }
}

@Resolver(() => Cell)
export class CellResolver {
  constructor(
    private readonly twins: TwinReads,
    private readonly days: DayReads,
    private readonly now: TodayReads,
  ) {}

  @Resolves(Float, 'Units now, as in `Twin.stockNow`.', { complexity: 200 })
  async stockNow(@Parent() { twin, indices }: CellNode): Promise<number> {
    return (await this.now.of(twin)).stock[cellOf(twin.network, ...indices)];
  }

  @Resolves([ForecastWeek], "Its demand to come, as now learned. The warehouse's is that of all depots.", {
    complexity: 200,
  })
  async forecast(
    @Parent() { twin, indices }: CellNode,
    @OptionalArg(
      'weeks',
      Int,
      `How many weeks from the open day, up to ${MAX_WEEKS}. By default ${USUAL_WEEKS}.`,
    )
    weeks?: number | null,
  ): Promise<ForecastWeek[]> {
    const count = weeks ?? USUAL_WEEKS;
    if (count < 1 || count > MAX_WEEKS) throw badArgument('weeks', `must be from 1 to ${MAX_WEEKS}`);
    const ahead = weeksAhead(twin.network, await this.twins.state(twin), ...indices, count);
    return ahead.map(({ firstDay, ...units }) => ({ ...dated(twin.network, firstDay), ...units }));
  }

  @Resolves(CellDayPage, 'Its closed days, but for pruned ones and those before it was added.', {
    complexity: 2000,
  })
  async history(@Parent() { twin, site, part }: CellNode, @Args() args: DayPageArgs): Promise<Page<CellDay>> {
    const period = await this.days.period(twin, 'record', args);
    return pageOfDays(period, args, (day) => this.days.cellOn(twin, site.id, part.id, day));
  }
}
