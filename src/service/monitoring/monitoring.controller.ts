import { Controller, Get, Inject, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { Bus } from '../../bus/bus.js';
import { Dispatcher } from '../dispatcher.js';
import { Intake } from '../events/intake.js';
import { BUS } from '../resources.js';
import { Database } from '../store/database.js';
import { Notices } from '../store/notices.js';
import { answerWithin } from '../answer-within.js';
import { Metrics } from './metrics.js';

const CHECK_TIMEOUT_MS = 3000;

type Checks = Record<string, boolean>;

@Controller()
export class MonitoringController {
  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(BUS) private readonly bus: Bus,
    @Inject(Notices) private readonly notices: Notices,
    @Inject(Dispatcher) private readonly dispatcher: Dispatcher,
    @Inject(Intake) private readonly intake: Intake,
    @Inject(Metrics) private readonly metrics: Metrics,
  ) {}

  /** Whether the database and the bus answer, and waiting events are being stored. */
  @Get('health')
  async health(@Res() response: Response): Promise<void> {
    answer(response, await this.dependencies());
  }

  /** Whether to send clients here: healthy, able to serve subscriptions, and not draining. */
  @Get('ready')
  async ready(@Res() response: Response): Promise<void> {
    const own = { subscriptions: this.notices.isListening, accepting: this.dispatcher.isRunning };
    answer(response, { ...(await this.dependencies()), ...own });
  }

  @Get('metrics')
  async scrape(@Res() response: Response): Promise<void> {
    const { registry } = this.metrics;
    response.type(registry.contentType).send(await registry.metrics());
  }

  private async dependencies(): Promise<Checks> {
    const checks = [this.database.$executeRaw`SELECT`.then(() => true), this.bus.isHealthy()];
    const [database, bus] = await Promise.all(
      checks.map((check) => answerWithin(CHECK_TIMEOUT_MS, check, false)),
    );
    return { database, bus, intake: !this.intake.isStuck };
  }
}

function answer(response: Response, checks: Checks): void {
  const isWell = Object.values(checks).every(Boolean);
  response.status(isWell ? 200 : 503).set('cache-control', 'no-store');
  response.json({ status: isWell ? 'ok' : 'unavailable', checks });
}
