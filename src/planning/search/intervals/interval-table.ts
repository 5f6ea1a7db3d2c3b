import type { Outlook } from '../../../network/outlook.js';
import type { ClosingValue } from '../../recourse/closing-value.js';
import { OwnStock } from '../../recourse/estimate/own-stock.js';
import type { Scenario } from '../../scenarios.js';

/** In place of an interval's first day: the days before a depot's first visit. */
export const OPENING = -1;

/**
 * What each depot costs from one visit up to the next (or from the opening, or up to the horizon's end) when it
 * is served from the warehouse alone and that has plenty. Figures are means over scenarios, indexed by
 * `indexOf`. Loads are in units of room.
 */
export class IntervalTable {
  /** Up to a constant for each depot. */
  readonly cost: Float64Array;
  /** What the visit must bring to last until the next. */
  readonly load: Float64Array;
  /** What the depot could take on top of that. */
  readonly headroom: Float64Array;
  /** The cost of bringing a unit of room with this visit rather than the next. Below 0 it is a gain. */
  readonly earlinessCost: Float64Array;
  /** The lost sales that a unit of room on a vehicle saves, on average. */
  readonly roomValue: number;
  private readonly mornings: number;

  constructor(
    private readonly outlook: Outlook,
    scenarios: readonly Scenario[],
    private readonly closingValue?: ClosingValue,
  ) {
    const { network, horizon } = outlook;
    this.mornings = horizon + 1;
    const length = network.siteCount * this.mornings ** 2;
    this.cost = new Float64Array(length);
    this.load = new Float64Array(length);
    this.headroom = new Float64Array(length);
    this.earlinessCost = new Float64Array(length);

    let [value, room] = [0, 0];
    for (const scenario of scenarios) {
      const own = new OwnStock(outlook, scenario, closingValue);
      for (let depot = 1; depot < network.siteCount; depot++) {
        const lost = Array.from({ length: this.mornings }, (_, day) => this.lostBefore(own, depot, day));
        lost.forEach((cost, to) => (this.cost[this.indexOf(depot, OPENING, to)] += cost / scenarios.length));
        for (let from = 0; from < horizon; from++) {
          for (let to = from + 1; to <= horizon; to++)
            this.add(own, depot, from, to, lost[to] - lost[from], 1 / scenarios.length);
        }
        value += lost[horizon];
        room += own.roomLacking(depot, 0, horizon);
      }
    }
    this.roomValue = room > 0 ? value / room : 0;
  }

  /** `to` is the day of the next visit, or the number of days if there is none. */
  indexOf(depot: number, from: number, to: number): number {
    return (depot * this.mornings + from + 1) * this.mornings + to;
  }

  /** What a depot loses before `day` if it gets nothing. */
  private lostBefore(own: OwnStock, depot: number, day: number): number {
    const { partCount, lostSaleCost } = this.outlook.network;
    let lost = 0;
    for (let part = 0, cell = depot * partCount; part < partCount; part++, cell++) {
      const closing = day === this.outlook.horizon ? own.unmetClosing[cell] : 0;
      lost += (own.unmet[own.indexOf(depot, day) + part] - closing) * lostSaleCost[cell];
      lost += closing * (this.closingValue?.unitValue[cell] ?? 0);
    }
    return lost;
  }

  private add(own: OwnStock, depot: number, from: number, to: number, atStake: number, weight: number): void {
    const { network, horizon } = this.outlook;
    const { partCount, holdingCost, size, fleet } = network;
    const [first, last] = [own.indexOf(depot, from), own.indexOf(depot, to)];
    let [holding, dailyEarliness] = [0, 0];
    for (let part = 0, cell = depot * partCount; part < partCount; part++, cell++) {
      const lacking = own.unmet[last + part] - own.unmet[first + part];
      const notHeld = holdingCost[cell] * from + holdingCost[part] * (horizon - from);
      holding += own.waiting[last + part] - own.waiting[first + part] - lacking * notHeld;
      dailyEarliness += (holdingCost[cell] - holdingCost[part]) / size[part] / partCount;
    }
    const load = own.roomLacking(depot, from, to);
    const headroom = own.freeRoom(depot, from) - own.roomStored(depot, from, to);
    const leftOut = Math.max(0, -headroom);

    const at = this.indexOf(depot, from, to);
    this.cost[at] += weight * (holding + (leftOut > 0 ? (atStake * leftOut) / load : 0));
    this.load[at] += weight * (load - leftOut);
    this.headroom[at] += weight * Math.min(fleet.capacity, headroom + leftOut);
    this.earlinessCost[at] = dailyEarliness * (to - from);
  }
}
