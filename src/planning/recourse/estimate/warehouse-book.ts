import type { Outlook } from '../../../network/outlook.js';
import { NONE } from '../flow-problem.js';

/** The warehouse's stock under a scenario's deliveries. It falls below 0 until they have been cut back. */
export class WarehouseBook {
  /** By `day * partCount + part`: what it ships that day, and all that it has received by then. */
  readonly shipped: Float64Array;
  private readonly received: Float64Array;
  /** By part, the last day on which it was short, and what the last unit's remedy cost. */
  private readonly shortUntil: Int32Array;
  private readonly remedyCost: Float64Array;
  private readonly days: number;
  private readonly partCount: number;

  constructor({ network: { partCount }, horizon, stock, days }: Outlook) {
    this.days = horizon;
    this.partCount = partCount;
    this.shortUntil = new Int32Array(partCount);
    this.remedyCost = new Float64Array(partCount);
    this.shipped = new Float64Array(horizon * partCount);
    this.received = new Float64Array(horizon * partCount);
    for (let at = 0; at < this.received.length; at++) {
      const before = at < partCount ? stock[at] : this.received[at - partCount];
      this.received[at] = before + days[Math.floor(at / partCount)].supply[at % partCount];
    }
  }

  clear(): void {
    this.shipped.fill(0);
    this.shortUntil.fill(NONE);
  }

  /** The least that the warehouse holds of `part` at closing, on the days from `from` up to `to`. */
  leastStock(part: number, from: number, to: number): number {
    const { shipped, received, partCount } = this;
    let least = Infinity;
    for (let day = 0, gone = 0; day < to; day++) {
      gone += shipped[day * partCount + part];
      if (day >= from && received[day * partCount + part] - gone < least)
        least = received[day * partCount + part] - gone;
    }
    return least;
  }

  /** The first day after `day` on which `part` arrives, or the number of days. */
  nextLot(part: number, day: number): number {
    const { received, partCount } = this;
    let next = day + 1;
    while (next < this.days && received[next * partCount + part] === received[day * partCount + part]) next++;
    return next;
  }

  noteShortage(part: number, day: number, remedyCost: number): void {
    this.shortUntil[part] = day;
    this.remedyCost[part] = remedyCost;
  }

  /** About what one more unit of `part` in the warehouse on `day` would save. */
  shortagePrice(part: number, day: number): number {
    return day <= this.shortUntil[part] ? this.remedyCost[part] : 0;
  }

  /** The first day from which the warehouse never again runs out of `part`. */
  firstDayInStock(part: number): number {
    const { shipped, received, partCount } = this;
    let first = 0;
    for (let day = 0, gone = 0; day < this.days; day++) {
      gone += shipped[day * partCount + part];
      if (received[day * partCount + part] - gone < 1) first = day + 1;
    }
    return first;
  }
}
