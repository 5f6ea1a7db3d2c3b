import { Args, ID, Parent, Resolver } from '@nestjs/graphql';
import type { ExportFormat, ExportKind } from '../../../files/exports/index.js';
import { withPlaces } from '../../twins/roster.js';
import { dayOf, periodOf } from '../arguments.js';
import { downloadOf, Exports } from '../exports.js';
import { pageOfDays, pageOfList } from '../pages.js';
import { DayReads } from '../reads/day-reads.js';
import { KpiReads } from '../reads/kpi-reads.js';
import type { TwinNode } from '../reads/twin-reads.js';
import { found } from '../search.js';
import { Day, DayPage } from '../types/day.js';
import { Arg, OptionalArg, Resolves } from '../types/fields.js';
import { PART_RANKS, PartOrderArgs } from '../types/part-order.js';
import { Download, ExportFormatEnum, ExportKindEnum } from '../types/file.js';
import { Kpis, type PartKpis, PartKpisPage, type SiteKpis, SiteKpisPage } from '../types/kpis.js';
import { DayPageArgs, type Page, PageArgs, PeriodArgs, SearchArgs } from '../types/paging.js';
import { type DayOrDate, DayOrDateScalar } from '../types/scalars.js';
import { Twin } from '../types/twin.js';

/** A twin's closed days, their KPIs and its exports. */
@Resolver(() => Twin)
export class TwinHistoryResolver {
  constructor(
    private readonly dayReads: DayReads,
    private readonly kpiReads: KpiReads,
    private readonly exports: Exports,
  ) {}

  @Resolves(Kpis, 'Figures over its closed days.', { complexity: 20 })
  async kpis(@Parent() twin: TwinNode, @Args() args: PeriodArgs): Promise<Kpis> {
    return (await this.kpiReads.over(twin.id, 'total', periodOf(twin.network, args, twin.day)))(0);
  }

  @Resolves(SiteKpisPage, 'The same for the warehouse and each depot, removed ones last. They add up.', {
    complexity: 500,
  })
  async kpisBySite(
    @Parent() twin: TwinNode,
    @Args() args: PeriodArgs,
    @Args() page: PageArgs,
  ): Promise<Page<SiteKpis>> {
    const kpisOf = await this.kpiReads.over(twin.id, 'site', periodOf(twin.network, args, twin.day));
    const sites = withPlaces(twin.roster.sites, twin.network.sites);
    return pageOfList(sites, page, ({ row, place }) => ({ site: row, kpis: kpisOf(place) }));
  }

  @Resolves(PartKpisPage, 'The same for each part, removed ones last. They add up.', { complexity: 500 })
  async kpisByPart(
    @Parent() twin: TwinNode,
    @Args() args: PeriodArgs,
    @Args() page: PageArgs,
    @Args() { search }: SearchArgs,
    @Args() { orderBy }: PartOrderArgs,
  ): Promise<Page<PartKpis>> {
    const { network } = twin;
    const kpisOf = await this.kpiReads.over(twin.id, 'part', periodOf(network, args, twin.day));
    const all = withPlaces(twin.roster.parts, network.parts);
    const parts = found(
      all.map(({ row }) => row),
      search,
    )
      .map((at) => ({ ...all[at], rank: orderBy ? PART_RANKS[orderBy](kpisOf(all[at].place)) : 0 }))
      .sort((a, b) => a.rank - b.rank);
    return pageOfList(parts, page, ({ row, place }) => ({
      part: { ...row, size: row.size ?? 1 },
      kpis: kpisOf(place),
    }));
  }

  @Resolves(DayPage, 'Its closed days.')
  async days(@Parent() twin: TwinNode, @Args() args: DayPageArgs): Promise<Page<Day>> {
    const period = await this.dayReads.period(twin, 'tally', args);
    return pageOfDays(period, args, (day) => this.dayReads.find(twin, day));
  }

  @Resolves(Day, 'One closed day. Null if it has not closed.', { nullable: true })
  closedDay(
    @Parent() twin: TwinNode,
    @OptionalArg('day', DayOrDateScalar, 'By default the last.') day?: DayOrDate,
  ): Promise<Day | undefined> {
    return this.dayReads.find(twin, dayOf(twin.network, day) ?? twin.day);
  }

  @Resolves(Download, 'A file for people or other programs.', { complexity: 10_000 })
  async export(
    @Parent() twin: TwinNode,
    @Arg('kind', ExportKindEnum, 'What to export.') kind: ExportKind,
    @Arg('format', ExportFormatEnum, 'GEOJSON for routes, XLSX for the network; CSV or XLSX for the rest.')
    format: ExportFormat,
    @OptionalArg(
      'day',
      DayOrDateScalar,
      'By default the last closed day for stock and KPIs, else the open day. Stock also takes "now".',
    )
    day?: DayOrDate,
    @OptionalArg('supplier', ID, 'For proposals and orders: only from this supplier.')
    supplier?: string | null,
    @OptionalArg('order', ID, 'For orders: only the one of this number.') order?: string | null,
  ): Promise<Download> {
    return downloadOf(await this.exports.file(twin, kind, format, day, { supplier, order }));
  }
}
