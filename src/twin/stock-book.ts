import { cellOf, type Network, WAREHOUSE } from '../network/network.js';
import type { EventOf, TwinEvent } from './events.js';
import type { TwinState } from './state.js';
import { SupplySchedule } from './supply.js';

/** A change of stock that no vehicle and none of the day's sales explains. */
export interface Correction {
  readonly event: string;
  readonly cause: 'count' | 'late-demand' | 'late-supply' | 'late-count' | 'sale' | 'driven';
  readonly site: number;
  readonly part: number;
  /** Units added to the stock; negative when taken off, 0 when the event came too late to change it. */
  readonly change: number;
}

/** The opening stock while counts and late events correct it. */
export class StockBook {
  readonly stock: number[];
  readonly countedOn: Record<number, number>;
  readonly corrections: Correction[] = [];
  private readonly openDay: number;

  constructor(
    private readonly network: Network,
    yesterday: TwinState,
  ) {
    this.stock = [...yesterday.stock];
    this.countedOn = { ...yesterday.countedOn };
    this.openDay = yesterday.day + 1;
  }

  /** A count of a closed day is only marked: stock has moved since, so its figures no longer hold. */
  count(event: EventOf<'stock.counted'>): void {
    const site = this.network.siteIndex.get(event.site)!;
    for (const line of event.lines) {
      const part = this.network.partIndex.get(line.part)!;
      const cell = cellOf(this.network, site, part);
      if (event.day < this.openDay) {
        this.correct(event, 'late-count', site, part, 0);
      } else {
        this.correct(event, 'count', site, part, line.quantity - this.stock[cell]);
        this.countedOn[cell] = event.day;
      }
    }
  }

  /** Sales of a closed day leave the stock now, as far as it goes. */
  takeLateDemand(event: EventOf<'demand.reported'>): void {
    const depot = this.network.siteIndex.get(event.depot)!;
    for (const line of event.lines) {
      const part = this.network.partIndex.get(line.part)!;
      const sold = this.isCountedSince(event.day, depot, part) ? 0 : line.quantity;
      this.correct(event, 'late-demand', depot, part, 0 - sold);
    }
  }

  /** A sale that could not be booked on its own day. A count since then has taken its units off already. */
  settleLateSale(event: EventOf<'sales.recorded'>, site: number, part: number, quantity: number): void {
    if (this.isCountedSince(event.day, site, part)) this.correct(event, 'late-demand', site, part, quantity);
  }

  /** Books the difference where `event` changed the supply of days that have closed. */
  rebookSupply(event: TwinEvent, before: TwinState, after: TwinState): void {
    const booked = new SupplySchedule(this.network, before.supplyChanges);
    const differences = new Map<number, number>();
    const note = (day: number, part: number, difference: number): void => {
      if (day >= this.openDay || difference === 0) return;
      const unsettled = this.isCountedSince(day, WAREHOUSE, part) ? 0 : difference;
      differences.set(part, (differences.get(part) ?? 0) + unsettled);
    };
    for (const { day, part, quantity } of after.supplyChanges)
      note(day, part, quantity - booked.dueOn(day, part));
    const receipts = after.purchasing?.receipts.slice(before.purchasing?.receipts.length) ?? [];
    for (const { day, part, quantity } of receipts) note(day, part, quantity);
    for (const [part, difference] of differences)
      this.correct(event, 'late-supply', WAREHOUSE, part, difference);
  }

  private isCountedSince(day: number, site: number, part: number): boolean {
    return (this.countedOn[cellOf(this.network, site, part)] ?? 0) > day;
  }

  private correct(
    event: TwinEvent,
    cause: Correction['cause'],
    site: number,
    part: number,
    units: number,
  ): void {
    const cell = cellOf(this.network, site, part);
    const change = Math.max(0, this.stock[cell] + units) - this.stock[cell];
    this.stock[cell] += change;
    this.corrections.push({ event: event.id, cause, site, part, change });
  }
}
