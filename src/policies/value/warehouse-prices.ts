import { isOverfull, WAREHOUSE } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import type { Depot } from './depot.js';
import type { Shelf } from './shelf.js';

/** A part's scarcity up to a day: [part, day, premium]. */
export type Premium = readonly [part: number, day: number, premium: number];

/** The eve of a part's next lot, or the last day priced: when the warehouse is at its lowest. */
interface Trough {
  readonly part: number;
  readonly offset: number;
  /** Units that the warehouse has had by then. */
  readonly available: number;
  /** What a unit shipped by then costs more than one shipped after. */
  premium: number;
  /** Shrinks each time the premium overshoots. */
  stride: number;
  lastExcess: number;
}

/** Shares of a part's dearest lost sale. */
const LEAST_PREMIUM = 1e-4;
const FIRST_PREMIUM = 0.02;
const GREATEST_PREMIUM = 1.2;
const GREATEST_RISE = 0.1;
/** In a premium's logarithm. */
const LONGEST_STEP = 1.5;
/** The share of the last week's premiums that is taken to come back after the days that are priced. */
const ECHO = 0.5;
const WEEK = 7;
/** The share of the days ahead on which an overfull warehouse is taken to stay so. */
const OVERFLOW_SHARE = 0.5;

/**
 * What a unit of each part is worth in the warehouse on each day: the prices at which the depots, between
 * them, are expected to ask for no more than the warehouse will have had.
 */
export class WarehousePrices {
  /** By day offset, up to the morning after the last day priced, and by part. */
  readonly byDay: readonly Float64Array[];
  /** By part, per unit and day, with the overflow charge if the warehouse is overfull. */
  readonly holding: Float64Array;
  private readonly troughs: Trough[] = [];
  /** By part, the most that a unit can save anywhere. */
  private readonly dearest: Float64Array;
  /** By part, roughly the units that depots give up when a premium grows e-fold; and a day's variance in all. */
  private readonly response: Float64Array;
  private readonly variance: Float64Array;

  constructor(
    private readonly outlook: Outlook,
    depots: readonly Depot[],
    private readonly dayCount: number,
    known: readonly Premium[],
  ) {
    const { network, stock } = outlook;
    const byPart = (valueOf: (part: number) => number): Float64Array =>
      Float64Array.from(network.parts, (_, part) => valueOf(part));
    const sumOver = (part: number, valueOf: (shelf: Shelf) => number): number =>
      depots.reduce((sum, { shelves }) => sum + valueOf(shelves[part]), 0);
    const overflows = isOverfull(network, stock, WAREHOUSE);
    this.byDay = Array.from({ length: dayCount + 1 }, () => new Float64Array(network.partCount));
    this.holding = byPart(
      (part) =>
        network.holdingCost[part] +
        (overflows ? OVERFLOW_SHARE * network.overflowCost * network.size[part] : 0),
    );
    this.response = byPart(
      (part) => sumOver(part, ({ mean, variance }) => Math.max(mean, Math.sqrt(variance))) + 1,
    );
    this.variance = byPart((part) => sumOver(part, ({ variance }) => variance));
    this.dearest = new Float64Array(network.partCount);
    for (const { shelves, rules } of depots) {
      shelves.forEach(
        ({ cell }, part) => (this.dearest[part] = Math.max(this.dearest[part], network.lostSaleCost[cell])),
      );
      for (const { substitute, saving } of rules)
        this.dearest[substitute] = Math.max(this.dearest[substitute], saving);
    }

    this.findTroughs(known);
    this.writePrices();
  }

  get premiums(): Premium[] {
    const { firstDay } = this.outlook;
    return this.troughs.map(({ part, offset, premium }) => [
      part,
      firstDay + offset,
      Number(premium.toPrecision(4)),
    ]);
  }

  /** What a unit left in the warehouse when day `offset` closes is worth. */
  keeping(offset: number, part: number): number {
    return this.byDay[offset + 1][part] - this.holding[part];
  }

  /** Lets the premiums take long steps again, for depots that now buy on other days. */
  loosen(): void {
    for (const trough of this.troughs) [trough.stride, trough.lastExcess] = [1, 0];
  }

  /** Moves each premium towards the one that clears, given the units `asked` for up to each day, by part. */
  adjust(asked: readonly Float64Array[]): void {
    for (const trough of this.troughs) {
      const { part, offset, available } = trough;
      if (available === 0) continue;
      // Demand above its mean raises a premium by more than demand below it lowers it.
      const caution = (this.variance[part] * offset) / (4 * this.response[part]);
      const wanted = asked[offset][part] + Math.min(caution, available / 4);
      const excess = (wanted - available) / Math.min(this.response[part], (wanted + available) / 3);
      trough.stride *= excess * trough.lastExcess < 0 ? 0.5 : 1.2;
      trough.lastExcess = excess;
      const step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, trough.stride * excess));
      // Purchases hardly fall until a price nears the lost sales' costs, so a free rise would shoot past them.
      const ceiling = trough.premium + GREATEST_RISE * Math.min(1, trough.stride) * this.dearest[part];
      trough.premium = this.bounded(part, Math.min(trough.premium * Math.exp(step), ceiling));
    }
    this.writePrices();
  }

  private findTroughs(known: readonly Premium[]): void {
    const { network, stock, days, firstDay } = this.outlook;
    const premiums = new Map(known.map(([part, day, premium]) => [`${part}/${day}`, premium]));
    for (let part = 0; part < network.partCount; part++) {
      for (let offset = 0, available = stock[part]; offset < this.dayCount; offset++) {
        available += days[offset].supply[part];
        const isLast = offset === this.dayCount - 1;
        if (!isLast && days[offset + 1].supply[part] === 0) continue;
        // Yesterday's last day priced was one earlier.
        const day = firstDay + offset;
        const remembered =
          premiums.get(`${part}/${day}`) ?? (isLast ? premiums.get(`${part}/${day - 1}`) : undefined);
        const guess = available > 0 ? (remembered ?? FIRST_PREMIUM * this.dearest[part]) : Infinity;
        const premium = this.bounded(part, guess);
        this.troughs.push({ part, offset, available, premium, stride: 1, lastExcess: 0 });
      }
    }
  }

  private bounded(part: number, premium: number): number {
    const dearest = this.dearest[part];
    return Math.max(LEAST_PREMIUM * dearest, Math.min(GREATEST_PREMIUM * dearest, premium));
  }

  private writePrices(): void {
    const { byDay, dayCount, outlook } = this;
    const goesOn = outlook.firstDay + dayCount <= outlook.network.lastDay;
    for (const prices of byDay) prices.fill(0);
    for (const { part, offset, available, premium } of this.troughs) {
      byDay[offset][part] = premium;
      if (goesOn && available > 0 && offset >= dayCount - WEEK) byDay[dayCount][part] += ECHO * premium;
    }
    for (let offset = dayCount - 1; offset >= 0; offset--)
      for (let part = 0; part < this.holding.length; part++)
        byDay[offset][part] += this.keeping(offset, part);
  }
}
