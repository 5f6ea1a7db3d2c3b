import { type Network, scheduledArrivals, scheduledSupply } from '../network/network.js';

/** A lot is all of one part that reaches the warehouse on one day. This one differs from the network's schedule. */
export interface SupplyChange {
  readonly day: number;
  readonly part: number;
  readonly quantity: number;
  /** The warehouse has confirmed it, so no later news can move it. */
  readonly received: boolean;
}

/** The network's supply schedule with its changes on top. */
export class SupplySchedule {
  private readonly changed = new Map<number, SupplyChange>();

  constructor(
    private readonly network: Network,
    changes: readonly SupplyChange[],
  ) {
    for (const change of changes) this.set(change);
  }

  get changes(): SupplyChange[] {
    return [...this.changed.values()];
  }

  /** Units by part. */
  arrivalsOn(day: number): Float64Array {
    const arrivals = scheduledArrivals(this.network, day);
    for (const change of this.changed.values())
      if (change.day === day) arrivals[change.part] = change.quantity;
    return arrivals;
  }

  dueOn(day: number, part: number): number {
    return this.lot(day, part).quantity;
  }

  /** The units of that day's lot that no receipt has spoken for. */
  stillDue(day: number, part: number): number {
    const { quantity, received } = this.lot(day, part);
    return received ? 0 : quantity;
  }

  /** The first receipt of a day replaces the schedule; further ones add to it. */
  receive(day: number, part: number, quantity: number): void {
    const lot = this.lot(day, part);
    this.set({ day, part, quantity: quantity + (lot.received ? lot.quantity : 0), received: true });
  }

  /** Takes up to `limit` units off the lot that is still due on `day`, and returns how many. */
  withdraw(day: number, part: number, limit = Infinity): number {
    const lot = this.lot(day, part);
    const units = Math.min(limit, this.stillDue(day, part));
    if (units > 0) this.set({ ...lot, quantity: lot.quantity - units });
    return units;
  }

  /** Adds units to what is due on `day`. A receipt for that day already says what came. */
  expect(day: number, part: number, units: number): void {
    const lot = this.lot(day, part);
    if (units > 0 && !lot.received) this.set({ ...lot, quantity: lot.quantity + units });
  }

  private lot(day: number, part: number): SupplyChange {
    const change = this.changed.get(day * this.network.partCount + part);
    return change ?? { day, part, quantity: scheduledSupply(this.network, day, part), received: false };
  }

  private set(change: SupplyChange): void {
    this.changed.set(change.day * this.network.partCount + change.part, change);
  }
}
