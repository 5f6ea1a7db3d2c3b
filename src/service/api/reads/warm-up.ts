import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import { pause } from '../../../runtime/retry.js';
import { isDayComplete } from '../../../twin/morning.js';
import { LOG, type Log } from '../../log.js';
import { Notices } from '../../store/notices.js';
import { shortagesOf } from '../views/attention.js';
import { stockView } from '../views/stock.js';
import { LevelReads } from './level-reads.js';
import { TodayReads } from './today-reads.js';
import { type TwinNode, TwinReads } from './twin-reads.js';

/** A smaller network's pages are quick as they are. */
const MIN_CELLS = 20_000;
/** For the reports of a twin that is catching up, and for the open pages that the same notice sets off. */
const DELAY_MS = 2000;

/** Works out what the pages show of a large twin's new plan, so that whoever opens one first does not wait for it. */
@Injectable()
export class WarmUp implements OnModuleDestroy {
  private readonly due = new Set<string>();
  private readonly stopping = new AbortController();
  private turn = Promise.resolve();

  constructor(
    @Inject(LOG) private readonly log: Log,
    private readonly twins: TwinReads,
    private readonly now: TodayReads,
    private readonly levels: LevelReads,
    notices: Notices,
  ) {
    notices.on((notice) => {
      if (notice.kind === 'plan') void this.queue(notice.twin);
    });
  }

  onModuleDestroy(): void {
    this.stopping.abort();
  }

  /** One twin at a time, and each once however many plans it gets while it waits. */
  private async queue(id: string): Promise<void> {
    if (this.due.has(id)) return;
    const { signal } = this.stopping;
    this.due.add(id);
    await pause(DELAY_MS, signal);
    this.turn = this.turn
      .then(() => (this.due.delete(id) && !signal.aborted ? this.warm(id) : undefined))
      .catch((reason: unknown) => {
        if (!signal.aborted) this.log.warn({ twin: id, reason }, 'the pages were not prepared');
      });
  }

  private async warm(id: string): Promise<void> {
    const node = await this.twins.find(id);
    // A simulation's plans pass too quickly to be worth it.
    if (!node || node.kind === 'simulated' || node.network.openingStock.length < MIN_CELLS) return;
    const { twin, soFar, stock } = await this.now.of(node);
    const { network, state, events, closeAt } = twin;
    if (!soFar || (!closeAt && isDayComplete(network, state, events))) return;
    await Promise.all([
      this.warmLevels(node),
      pause(0).then(() => shortagesOf(soFar)),
      pause(0).then(() => stockView(network, state, state.day, stock)),
    ]);
  }

  /** One after another, so that a user's question gets a turn between them. */
  private async warmLevels(node: TwinNode): Promise<void> {
    await this.levels.ask(node, 'surplus', { start: 0, size: 0 });
    await this.levels.ask(node, 'curve', { scope: {} });
    await this.levels.ask(node, 'why', { depot: 1, part: 0 });
  }
}
