import { EventEmitter, on } from 'node:events';
import type { OnModuleDestroy } from '@nestjs/common';
import { ID, Resolver, Subscription } from '@nestjs/graphql';
import { Notices } from '../../store/notices.js';
import { DayReads } from '../reads/day-reads.js';
import { PlanReads } from '../reads/plan-reads.js';
import { StressReads } from '../reads/stress-reads.js';
import { TwinReads } from '../reads/twin-reads.js';
import { Day } from '../types/day.js';
import { Arg, OptionalArg, TwinArg } from '../types/fields.js';
import { Plan } from '../types/plan.js';
import { StressJob } from '../types/stress-job.js';
import { TwinChange } from '../types/twin.js';

/** What `events.on` yields. Only names travel; each subscriber then reads what was committed. */
type Heard = [twin: string, day: number];

const ANY_TWIN = 'twin';

@Resolver()
export class SubscriptionResolver implements OnModuleDestroy {
  private readonly channels = new EventEmitter().setMaxListeners(0);
  readonly onModuleDestroy: () => void;

  constructor(
    private readonly twins: TwinReads,
    private readonly days: DayReads,
    private readonly plans: PlanReads,
    private readonly jobs: StressReads,
    notices: Notices,
  ) {
    this.onModuleDestroy = notices.on((notice) => {
      if (notice.kind === 'stress') this.channels.emit(`stress ${notice.id}`, notice.id);
      if (notice.kind === 'day-closed' || notice.kind === 'plan') {
        this.channels.emit(`${notice.kind} ${notice.twin}`, notice.twin, notice.day);
      }
      if (notice.kind === 'twin-changed' || notice.kind === 'plan') {
        for (const channel of [ANY_TWIN, `twin ${notice.twin}`]) this.channels.emit(channel, notice.twin);
      }
    });
  }

  @Subscription(() => Day, {
    description: 'Each day that closes, once it is stored.',
    async resolve(this: SubscriptionResolver, [id, day]: Heard) {
      return this.days.find(await this.twins.get(id), day);
    },
  })
  async dayClosed(@TwinArg twin: string): Promise<AsyncIterator<unknown>> {
    await this.twins.get(twin);
    return on(this.channels, `day-closed ${twin}`);
  }

  @Subscription(() => Plan, {
    description: 'Each new plan and revision, once it is stored.',
    async resolve(this: SubscriptionResolver, [id, day]: Heard) {
      return this.plans.find(await this.twins.get(id), day);
    },
  })
  async planCommitted(@TwinArg twin: string): Promise<AsyncIterator<unknown>> {
    await this.twins.get(twin);
    return on(this.channels, `plan ${twin}`);
  }

  @Subscription(() => TwinChange, {
    description: 'Anything about a twin has changed, or it was told an event that is not simulated.',
    async resolve(this: SubscriptionResolver, [id]: Heard) {
      return { id, twin: await this.twins.find(id) };
    },
  })
  twinChanged(
    @OptionalArg('twin', ID, 'By default every twin.') twin?: string | null,
  ): AsyncIterator<unknown> {
    return on(this.channels, twin == null ? ANY_TWIN : `twin ${twin}`);
  }

  @Subscription(() => StressJob, {
    description: 'A stress job as it is now, and again whenever it has got further or ended.',
    resolve(this: SubscriptionResolver, [id]: [string]) {
      return this.jobs.get(id);
    },
  })
  async stressJobChanged(@Arg('id', ID, "The job's id.") id: string): Promise<AsyncIterator<unknown>> {
    await this.jobs.get(id);
    const changes = on(this.channels, `stress ${id}`);
    // A short job may have ended before its subscriber came.
    this.channels.emit(`stress ${id}`, id);
    return changes;
  }
}
