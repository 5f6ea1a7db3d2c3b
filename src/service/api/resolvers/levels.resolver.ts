import { Args, Float, ID, Parent, Resolver } from '@nestjs/graphql';
import type { SurplusKind } from '../../../policies/explain/surplus.js';
import { checkScope, classesOf } from '../../../policies/service-target/curve.js';
import type { SurplusFilter } from '../../jobs/inquiry.js';
import { badArgument, indexOf } from '../arguments.js';
import { downloadOf } from '../exports.js';
import { cursorOf, pageSize } from '../pages.js';
import { LevelReads } from '../reads/level-reads.js';
import type { TwinNode } from '../reads/twin-reads.js';
import { Arg, OptionalArg, Resolves } from '../types/fields.js';
import { Download } from '../types/file.js';
import { LevelExplanation, SurplusArgs, SurplusKindEnum, SurplusPage } from '../types/levels.js';
import { ServiceCurve, ServiceTarget } from '../types/service-target.js';
import { Twin } from '../types/twin.js';
import { dated, partView } from '../views/network.js';

const UNPLANNED = 'Null until there is a plan, and once operations have ended.';
const MOST_FILL_RATES = 50;

@Resolver(() => Twin)
export class LevelsResolver {
  constructor(private readonly levels: LevelReads) {}

  @Resolves(LevelExplanation, `How much of a part a depot stocks, and why. ${UNPLANNED}`, {
    nullable: true,
    complexity: 2000,
  })
  async why(
    @Parent() twin: TwinNode,
    @Arg('depot', ID, "The depot's id.") depotId: string,
    @Arg('part', ID, "The part's id.") partId: string,
  ): Promise<LevelExplanation | undefined> {
    const { network } = twin;
    const [depot, part] = [indexOf(network, 'depot', depotId), indexOf(network, 'part', partId)];
    const answer = await this.levels.ask(twin, 'why', { depot, part });
    if (!answer) return undefined;
    const { cycle } = answer;
    const substitute = cycle?.substitute === undefined ? undefined : partView(network, cycle.substitute);
    return {
      ...answer,
      depot: network.sites[depot],
      part: partView(network, part),
      cycle: cycle && { ...cycle, ...dated(network, cycle.visitDay), substitute },
    };
  }

  @Resolves(SurplusPage, `Excess and dead stock, the most valuable first. ${UNPLANNED}`, {
    nullable: true,
    complexity: 5000,
  })
  async surplus(@Parent() twin: TwinNode, @Args() args: SurplusArgs): Promise<SurplusPage | undefined> {
    const { network } = twin;
    const start = cursorOf(args) ?? 0;
    const answer = await this.levels.ask(twin, 'surplus', {
      ...filterOf(twin, args),
      start,
      size: pageSize(args),
    });
    if (!answer) return undefined;
    const nodes = answer.rows.map((row) => ({
      ...row,
      site: network.sites[row.site],
      part: partView(network, row.part),
      wantedAt: network.sites[row.wantedAt ?? -1],
    }));
    const end = start + nodes.length;
    const pageInfo = { hasNextPage: end < answer.totalCount, endCursor: nodes.length ? String(end) : null };
    return { ...answer, nodes, pageInfo };
  }

  @Resolves(Download, `All of \`surplus\` as an Excel workbook. ${UNPLANNED}`, {
    nullable: true,
    complexity: 20_000,
  })
  async surplusFile(
    @Parent() twin: TwinNode,
    @OptionalArg('kind', SurplusKindEnum, 'By default both kinds.') kind?: SurplusKind | null,
    @OptionalArg('site', ID, 'By default all sites.') site?: string | null,
  ): Promise<Download | undefined> {
    const file = await this.levels.ask(twin, 'surplusFile', filterOf(twin, { kind, site }));
    return file && downloadOf(file);
  }

  @Resolves([ServiceTarget], "The network's `serviceTargets`, each with how it is doing.", {
    complexity: 200,
  })
  async serviceTargets(@Parent() twin: TwinNode): Promise<ServiceTarget[]> {
    return (await this.levels.progress(twin)).map(({ target, ...progress }) => ({ ...target, ...progress }));
  }

  @Resolves([String], 'The classes that its parts have, which a service target may name.')
  partClasses(@Parent() { network }: TwinNode): string[] {
    return classesOf(network);
  }

  @Resolves(ServiceCurve, `From the valuation of stock, not simulated. ${UNPLANNED}`, {
    nullable: true,
    complexity: 20_000,
  })
  serviceCurve(
    @Parent() twin: TwinNode,
    @OptionalArg('class', String, 'Only the parts of this class.') partClass?: string | null,
    @OptionalArg('depot', ID, 'Only this depot.') depot?: string | null,
    @OptionalArg('fillRates', [Float], 'Shares above 0 and below 1. By default from 0.8 to 0.995.')
    fillRates?: number[] | null,
  ): Promise<ServiceCurve | undefined> {
    const scope = { class: partClass ?? undefined, depot: depot ?? undefined };
    checkScope(twin.network, scope);
    if (fillRates && (fillRates.length === 0 || fillRates.length > MOST_FILL_RATES))
      throw badArgument('fillRates', `must hold from 1 to ${MOST_FILL_RATES} shares`);
    if (fillRates?.some((share) => share <= 0 || share >= 1))
      throw badArgument('fillRates', 'must be shares above 0 and below 1, such as 0.95');
    return this.levels.ask(twin, 'curve', { scope, fillRates: fillRates ?? undefined });
  }
}

function filterOf({ network }: TwinNode, { kind, site }: Pick<SurplusArgs, 'kind' | 'site'>): SurplusFilter {
  return { kind: kind ?? undefined, site: site == null ? undefined : indexOf(network, 'site', site) };
}
