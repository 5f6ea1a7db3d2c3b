import type { Outlook } from '../../../network/outlook.js';
import type { Scenario } from '../../scenarios.js';
import type { ClosingValue } from '../closing-value.js';

/**
 * How far each depot's own stock goes in one scenario. Arrays are indexed by `indexOf` plus the part, and hold
 * on the morning of each day and after the last. Closing stock that has a value counts as a last demand.
 */
export class OwnStock {
  readonly left: Float64Array;
  /** The demand so far that own stock has not met. */
  readonly unmet: Float64Array;
  /** What holding that demand's units in the depot from the first day would have cost. */
  readonly waiting: Float64Array;
  /** The room that `left` and `unmet` take, by `depot * (days + 1) + day`. */
  readonly leftRoom: Float64Array;
  readonly unmetRoom: Float64Array;
  /** By cell, the part of the last `unmet` that is closing stock. */
  readonly unmetClosing: Float64Array;
  /** By cell, what is left after that. */
  readonly surplus: Float64Array;
  private readonly mornings: number;
  private readonly partCount: number;

  constructor({ network, horizon, stock }: Outlook, scenario: Scenario, closingValue?: ClosingValue) {
    const { partCount, siteCount, holdingCost, size } = network;
    this.mornings = horizon + 1;
    this.partCount = partCount;
    this.left = new Float64Array(stock.length * this.mornings);
    this.unmet = new Float64Array(this.left.length);
    this.waiting = new Float64Array(this.left.length);
    this.leftRoom = new Float64Array(siteCount * this.mornings);
    this.unmetRoom = new Float64Array(siteCount * this.mornings);
    this.surplus = new Float64Array(stock.length);
    this.unmetClosing = new Float64Array(stock.length);

    for (let cell = partCount; cell < stock.length; cell++) {
      const [depot, part] = [Math.floor(cell / partCount), cell % partCount];
      let [left, unmet, waiting] = [stock[cell], 0, 0];
      const take = (units: number, day: number): number => {
        const missed = Math.max(0, units - left);
        left -= units - missed;
        unmet += missed;
        waiting += missed * day * holdingCost[cell];
        return missed;
      };
      for (let day = 0; day <= horizon; day++) {
        if (day > 0) take(scenario[day - 1][cell], day - 1);
        this.leftRoom[depot * this.mornings + day] += left * size[part];
        if (day === horizon && closingValue) this.unmetClosing[cell] = take(closingValue.units[cell], day);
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
}
