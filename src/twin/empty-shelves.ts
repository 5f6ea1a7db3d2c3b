import { demandGivenSold } from '../demand/empty-shelves.js';
import type { DemandLaw } from '../demand/law.js';
import { cellOf, type Network, WAREHOUSE } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { passOn } from '../network/supersession.js';
import { type Learning, rounded } from './lessons.js';
import type { Morning } from './morning.js';
import type { Operations } from './operate.js';
import type { Sale } from './sales.js';

/** The shelves of a day on which some depots recorded their sales. A report of demand is complete, and needs none. */
export interface Shelves {
  /** The depots that did. */
  readonly depots: readonly number[];
  readonly sales: readonly Pick<Sale, 'site' | 'wanted' | 'unmet'>[];
  /** Units by cell once the vehicles had left, and at closing. */
  readonly opening: Float64Array;
  readonly closing: Float64Array;
  /** By cell, what was expected of the day. */
  readonly laws: readonly DemandLaw[];
}

/** Undefined if no open depot recorded sales in place of a report. */
export function shelvesOf(
  morning: Morning,
  { network, days }: Outlook,
  operations: Operations,
): Shelves | undefined {
  const others = new Set([WAREHOUSE, ...morning.reported, ...morning.closed, ...morning.notReported]);
  const depots = [...network.sites.keys()].filter((site) => !others.has(site));
  if (depots.length === 0) return undefined;
  const [opening, closing] = [operations.deliveries.stock, operations.closing.stock];
  return { depots, sales: morning.sales, opening, closing, laws: days[0].demand };
}

/** A depot that has recorded unmet demand on about three of its last thirty days is taken to record all of it. */
const HABIT_MEMORY = 30;
const HABIT_DAYS = 2.5;

/**
 * What a day's sales hide. Sales stop at an empty shelf, so a day without stock is unknown, and one that sold out had
 * at least its sales. Neither holds where unmet demand is recorded: counting only the days with some would overstate it.
 */
export class EmptyShelves {
  /** For `Learning`. */
  readonly kept: Pick<Learning, 'emptySince' | 'unmetDays'>;
  private readonly since: Record<number, readonly number[]>;
  /** By site. */
  private readonly hides: boolean[];
  private readonly withUnmet: ReadonlySet<number>;
  private readonly opening?: Float64Array;
  private readonly closing?: Float64Array;

  constructor(
    network: Network,
    learning: Learning | null,
    private readonly shelves: Shelves | undefined,
  ) {
    const unmet = shelves?.sales.filter((sale) => sale.unmet > 0) ?? [];
    const telling = new Set(unmet.map(({ site }) => site));
    const unmetDays = network.sites.map((_, site) => {
      const days = learning?.unmetDays?.[site] ?? 0;
      return shelves?.depots.includes(site)
        ? rounded(days * (1 - 1 / HABIT_MEMORY) + Number(telling.has(site)))
        : days;
    });
    this.hides = unmetDays.map((days, site) => !!shelves?.depots.includes(site) && days < HABIT_DAYS);
    this.withUnmet = new Set(unmet.map(({ site, wanted }) => cellOf(network, site, wanted)));
    this.since = { ...learning?.emptySince };
    this.kept = {
      ...((shelves ?? learning?.emptySince) && { emptySince: this.since }),
      ...(unmetDays.some(Boolean) && { unmetDays }),
    };
    // A replaced part's stock serves its successor's customers.
    this.opening = shelves && passOn(network, shelves.opening.slice());
    this.closing = shelves && passOn(network, shelves.closing.slice());
  }

  /** Whether `cell` had nothing to sell all day, at a depot whose sales do not show what was missed. */
  wasEmpty(site: number, cell: number): boolean {
    return this.hides[site] && this.opening![cell] <= 0 && this.closing![cell] <= 0;
  }

  /** The demand to learn from, where `units` were seen. */
  demandBehind(site: number, cell: number, units: number): number {
    const soldOut = units > 0 && this.hides[site] && this.closing![cell] <= 0 && !this.withUnmet.has(cell);
    return soldOut ? rounded(demandGivenSold(this.shelves!.laws[cell], units).mean) : units;
  }

  /** Notes that the shelf has been empty since its depot's count of days stood at `clock`. */
  begin(cell: number, clock: number): void {
    this.since[cell] = [clock];
  }

  end(cell: number): void {
    delete this.since[cell];
  }
}
