import { Injectable } from '@nestjs/common';
import { recentGaps } from '../../events/gaps.js';
import { Database } from '../../store/database.js';
import { Networks } from '../../twins/networks.js';
import type { AlertSources } from '../views/alerts.js';
import { DayReads } from './day-reads.js';
import { DeadLetterReads } from './dead-letter-reads.js';
import { PlanReads } from './plan-reads.js';
import { type TwinNode, TwinReads } from './twin-reads.js';
import { batched } from './batch.js';

@Injectable()
export class AlertReads {
  constructor(
    private readonly database: Database,
    private readonly networks: Networks,
    private readonly twins: TwinReads,
    private readonly days: DayReads,
    private readonly plans: PlanReads,
    private readonly deadLetters: DeadLetterReads,
  ) {}

  /** They concern every twin, so a list of twins reads them once. */
  private readonly gaps = batched<object, Pick<AlertSources, 'gaps'>>([], async () => [
    { gaps: await recentGaps(this.database) },
  ]);

  async sources(twin: TwinNode): Promise<AlertSources> {
    const [state, plan, record, deadLetters, lost] = await Promise.all([
      this.twins.state(twin),
      this.plans.find(twin, twin.day + 1),
      this.days.record({ twinId: twin.id, day: twin.day }),
      this.deadLetters.count(twin.id),
      this.gaps({}),
    ]);
    const { sites } = record ? (await this.networks.on(twin, twin.day)).network : twin.network;
    return {
      day: twin.day,
      learning: state.learning,
      isFallback: plan?.fallback ?? false,
      deadLetters,
      gaps: lost!.gaps,
      notReported: record?.notReported.map((depot) => sites[depot]) ?? [],
      lostSales: plan ? (await this.plans.forecast(plan)).lostSales : [],
    };
  }
}
