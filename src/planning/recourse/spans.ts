import { isOverfull, WAREHOUSE } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import type { Schedule } from '../schedule.js';

/**
 * Cuts each site's days into spans in which nothing arrives. Stock only falls within a span, so one node can
 * stand for all its days, and only its first day can run out of room. Spans are numbered by first day, then site.
 */
export class Spans {
  count = 0;
  /** By `day * siteCount + site`, the span that the day lies in. */
  readonly at: Int32Array;
  /** By span. */
  readonly site: Int32Array;
  readonly firstDay: Int32Array;
  /** By span, the day after its last. */
  readonly endDay: Int32Array;
  /** By span, 0 for the days before a first visit, when what the depot opened with is known to fit. */
  readonly canFill: Uint8Array;
  /** By day and one past the last, the first span that begins then. */
  readonly firstOn: Int32Array;

  /** By site, whether each day is a span: supply comes to the warehouse, and an overfull depot's limit falls. */
  private readonly isDaily: readonly boolean[];
  private readonly isVisited: Uint8Array;

  constructor(private readonly outlook: Outlook) {
    const { network, horizon, stock } = outlook;
    const most = horizon * network.siteCount;
    this.at = new Int32Array(most);
    this.site = new Int32Array(most);
    this.firstDay = new Int32Array(most);
    this.endDay = new Int32Array(most);
    this.canFill = new Uint8Array(most);
    this.firstOn = new Int32Array(horizon + 1);
    this.isVisited = new Uint8Array(network.siteCount);
    this.isDaily = network.sites.map((_, site) => site === WAREHOUSE || isOverfull(network, stock, site));
  }

  read(schedule: Schedule): void {
    const { at, isVisited } = this;
    const { siteCount } = this.outlook.network;
    this.count = 0;
    for (let day = 0; day < this.outlook.horizon; day++) {
      isVisited.fill(0);
      for (const route of schedule[day] ?? []) for (const depot of route) isVisited[depot] = 1;
      for (let site = 0; site < siteCount; site++) {
        const canFill = isVisited[site] === 1 || this.isDaily[site];
        const span = canFill || day === 0 ? this.begin(site, day, canFill) : at[(day - 1) * siteCount + site];
        at[day * siteCount + site] = span;
        this.endDay[span] = day + 1;
      }
      this.firstOn[day + 1] = this.count;
    }
  }

  private begin(site: number, day: number, canFill: boolean): number {
    this.site[this.count] = site;
    this.firstDay[this.count] = day;
    this.canFill[this.count] = +canFill;
    return this.count++;
  }
}
