import { salesDaysBeforeFit } from '../../../network/network.js';
import type { Outlook } from '../../../network/outlook.js';
import type { Scenario } from '../../scenarios.js';

/**
 * How far each depot's own stock goes in one scenario. Arrays are indexed by `indexOf` plus the part, and hold
 * on the morning of each day and after the last.
 */
export class OwnStock {
  readonly left: Float64Array;
  /** The demand so far that own stock has not met. */
  readonly unmet: Float64Array;
  /** What holding that demand's units in the depot from the first day would have cost. */
  readonly waiting: Float64Array;
  /** The room that `left` and `unmet` take, by `depot * (days + 1) + day`. */
  private readonly leftRoom: Float64Array;
  private readonly unmetRoom: Float64Array;
  /** By cell, what is left at the end. */
  readonly surplus: Float64Array;
  private readonly mornings: number;
  private readonly partCount: number;
  private readonly capacity: Float64Array;
  /** A drop has to fit this many mornings later. */
  private readonly fitsAfter: number;

  constructor({ network, horizon, stock }: Outlook, scenario: Scenario) {
    const { partCount, siteCount, holdingCost, size } = network;
    this.mornings = horizon + 1;
    this.partCount = partCount;
    this.capacity = network.capacity;
    this.fitsAfter = salesDaysBeforeFit(network);
    // One buffer, as a search keeps thousands of these and reads each only briefly.
    const [cells, siteMornings] = [stock.length, siteCount * this.mornings];
    const buffer = new Float64Array(cells * (3 * this.mornings + 1) + 2 * siteMornings);
    let used = 0;
    const next = (length: number): Float64Array => buffer.subarray(used, (used += length));
    this.left = next(cells * this.mornings);
    this.unmet = next(cells * this.mornings);
    this.waiting = next(cells * this.mornings);
    this.leftRoom = next(siteMornings);
    this.unmetRoom = next(siteMornings);
    this.surplus = next(cells);

    for (let cell = partCount; cell < stock.length; cell++) {
      const [depot, part] = [Math.floor(cell / partCount), cell % partCount];
      let [left, unmet, waiting] = [stock[cell], 0, 0];
      for (let day = 0; day <= horizon; day++) {
        const units = day > 0 ? scenario[day - 1][cell] : 0;
        const missed = Math.max(0, units - left);
        left -= units - missed;
        unmet += missed;
        waiting += missed * (day - 1) * holdingCost[cell];
        this.leftRoom[depot * this.mornings + day] += left * size[part];
        const at = this.indexOf(depot, day) + part;
        this.left[at] = left;
        this.unmet[at] = unmet;
        this.waiting[at] = waiting;
        this.unmetRoom[depot * this.mornings + day] += unmet * size[part];
      }
      this.surplus[cell] = left;
    }
  }

  indexOf(depot: number, day: number): number {
    return (depot * this.mornings + day) * this.partCount;
  }

  /** The room of what a depot lacks from day `from` up to day `to`. */
  roomLacking(depot: number, from: number, to: number): number {
    return this.unmetRoom[depot * this.mornings + to] - this.unmetRoom[depot * this.mornings + from];
  }

  /** How much of that has to fit in the depot, if it is all brought on day `from`. */
  roomStored(depot: number, from: number, to: number): number {
    return this.roomLacking(depot, from + this.fitsAfter, to);
  }

  /** The room that own stock leaves for a delivery on `day`. */
  freeRoom(depot: number, day: number): number {
    return Math.max(0, this.capacity[depot] - this.leftRoom[depot * this.mornings + day + this.fitsAfter]);
  }
}
