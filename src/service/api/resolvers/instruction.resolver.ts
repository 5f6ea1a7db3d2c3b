import { Args, ID, Resolver } from '@nestjs/graphql';
import type { Network } from '../../../network/network.js';
import { pairedDifference } from '../../../planning/statistics.js';
import { Replans } from '../../days/replans.js';
import { dayOf, indexOf } from '../arguments.js';
import { PlanReads } from '../reads/plan-reads.js';
import { TwinReads } from '../reads/twin-reads.js';
import { Arg, Changes } from '../types/fields.js';
import { InstructionArgs, type Replanned, ReplanResult } from '../types/plan.js';
import { plannedDayViews } from '../views/route.js';

type Order = Parameters<Replans['request']>[1];

const DepotArg = Arg('depot', ID, "The depot's id.");

@Resolver()
export class InstructionResolver {
  constructor(
    private readonly twins: TwinReads,
    private readonly plans: PlanReads,
    private readonly replans: Replans,
  ) {}

  @Changes(ReplanResult, 'Plan again so that a depot is visited on a day.')
  pinVisit(@Args() args: InstructionArgs, @DepotArg depot: string): Promise<Replanned> {
    return this.replan(args, (network, day) => ({
      kind: 'pin',
      day,
      depot: indexOf(network, 'depot', depot),
    }));
  }

  @Changes(ReplanResult, 'Plan again so that a depot is not visited on a day.')
  forbidVisit(@Args() args: InstructionArgs, @DepotArg depot: string): Promise<Replanned> {
    return this.replan(args, (network, day) => ({
      kind: 'forbid',
      day,
      depot: indexOf(network, 'depot', depot),
    }));
  }

  @Changes(
    ReplanResult,
    "Withdraw the day's instruction about a depot, a whole route included, and plan again.",
  )
  releaseVisit(@Args() args: InstructionArgs, @DepotArg depot: string): Promise<Replanned> {
    return this.replan(args, (network, day) => ({
      kind: 'release',
      day,
      depots: [indexOf(network, 'depot', depot)],
    }));
  }

  @Changes(ReplanResult, 'Have one vehicle drive exactly this route, and plan the other vehicles around it.')
  replaceRoute(
    @Args() args: InstructionArgs,
    @Arg('depots', [ID], 'Depot ids in driving order.') depots: string[],
  ): Promise<Replanned> {
    return this.replan(args, (network, day) => ({
      kind: 'route',
      day,
      route: depots.map((depot, at) => indexOf(network, 'depot', depot, `depots[${at}]`)),
    }));
  }

  private async replan(
    args: InstructionArgs,
    orderOf: (network: Network, day: number) => Order,
  ): Promise<Replanned> {
    const { id, network } = await this.twins.get(args.twin);
    const order = orderOf(network, dayOf(network, args.day));
    const { before, after, plan, loads } = await this.replans.request(id, order, { apply: !args.preview });
    return {
      plan: args.preview ? null : ((await this.plans.find(id, network, plan.firstDay)) ?? null),
      days: plannedDayViews(network, plan, loads),
      forecast: after,
      costChange: pairedDifference(after.totals, before.totals),
    };
  }
}
