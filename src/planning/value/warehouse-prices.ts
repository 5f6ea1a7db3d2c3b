import type { Premises } from './premises.js';
import { rentsOf } from './rents.js';

/** What a unit of a part costs more up to a day than after it. */
export type Premium = readonly [part: number, day: number, premium: number];

/** By day offset and part, the units that depots are expected to take off the vehicles, and to put on them. */
export interface Trade {
  readonly bought: readonly Float64Array[];
  readonly sold: readonly Float64Array[];
}

/** The eve of a part's next supply, or the last day priced: when the warehouse is at its lowest. */
interface LowPoint {
  readonly part: number;
  readonly day: number;
  /** Units that the warehouse has had by then. */
  readonly available: number;
  premium: number;
  /** Halves each time that the premium overshoots. */
  stepSize: number;
  lastExcess: number;
}

/**
 * As shares of the most that a unit of the part can save: a premium's limits, its first guess with and without stock in
 * the warehouse, and its rise in one round. Below `base`, about a day's holding cost, depots hardly notice it.
 */
const PREMIUM = { least: 1e-4, greatest: 1.2, first: 0.02, firstIfOut: 0.5, greatestRise: 0.1, base: 0.004 };
/** A step's size at first, and its change after a step that fell short and after one that overshot. */
const STEP = { first: 0.7, growth: 1.4, shrinkage: 0.5 };
/** The share of all purchases that turn to a substitute, or are given up, if a price grows e-fold. */
const ELASTICITY = 0.3;
/** In a premium's logarithm. */
const LONGEST_STEP = 1.5;
/** The share of the last week's premiums that is taken to come back after the days priced. */
const PERSISTENCE = 0.65;
const WEEK = 7;
/** The share of the variance of demand, over its response to the price, that is kept in hand. */
const CAUTION = 0.25;

/**
 * What a unit of each part is worth on the road, on each day. These are the Lagrange multipliers of
 *
 *   units bought by depots up to day t − units sold by depots up to day t ≤ the warehouse's stock and supply up to day t.
 *
 * That can only bind on the eve of a supply. Each such day has a premium, and a day's price is the sum of the premiums
 * from then on. Premiums move by multiplicative subgradient steps. So the price of a part that has run out in the
 * warehouse is set by the depots that could give it up.
 *
 * A part that can come home, or be bought, is not bound by the warehouse's stock but by the network's: see `rentsOf`.
 */
export class WarehousePrices {
  /** By day offset up to `days`, which stands for all later ones, and by part. */
  private readonly prices: readonly Float64Array[];
  /** Like `prices`: the share of what is bought up to the next supply that has to come from other depots. */
  private readonly transshipped: readonly Float64Array[];
  /** Like `prices`: the part of them that is rents, and the worth of a unit kept in the warehouse. */
  private readonly rented: readonly Float64Array[];
  private readonly keepingPrices: readonly Float64Array[];
  private readonly lowPoints: LowPoint[] = [];
  /** By part: the most that a unit can save; the safety stock that depots do without if its price grows e-fold; a day's variance. */
  private readonly greatestSaving: Float64Array;
  private readonly response: Float64Array;
  private readonly variance: Float64Array;

  constructor(
    private readonly premises: Premises,
    readonly days: number,
    known: readonly Premium[],
    shelfDays: ArrayLike<number>,
  ) {
    const { network, demand } = premises;
    const { partCount, lostSaleCost } = network;
    const byDay = (): Float64Array[] => Array.from({ length: days + 1 }, () => new Float64Array(partCount));
    this.prices = byDay();
    this.transshipped = byDay();
    this.greatestSaving = premises.greatestSaving;
    this.response = new Float64Array(partCount).fill(1);
    this.variance = new Float64Array(partCount);
    for (let cell = partCount; cell < lostSaleCost.length; cell++) {
      const part = cell % partCount;

      this.response[part] += Math.max(demand.dailyMean(cell), Math.sqrt(demand.dailyVariance(cell)));
      this.variance[part] += demand.dailyVariance(cell);
    }

    this.rented = byDay();
    this.keepingPrices = byDay();
    for (let part = 0; part < partCount; part++) {
      if (!premises.isRented(part)) continue;
      const { price, risk } = rentsOf(premises, part, shelfDays);
      for (let day = 0; day <= days; day++) {
        this.rented[day][part] = price[day];
        this.transshipped[day][part] = risk[day];
      }
    }
    this.findLowPoints(known);
    this.sumPremiums();
  }

  get premiums(): Premium[] {
    const { firstDay } = this.premises.outlook;
    return this.lowPoints.map(({ part, day, premium }) => [
      part,
      firstDay + day,
      Number(premium.toPrecision(4)),
    ]);
  }

  /** By part. */
  on(day: number): Float64Array {
    return this.prices[Math.min(day, this.days)];
  }

  /** By part, what a unit is worth that stays in the warehouse on `day`: the next day's price, and this day's rent. */
  keeping(day: number): Float64Array {
    return this.keepingPrices[Math.min(day, this.days)];
  }

  transshippedShares(day: number): Float64Array {
    return this.transshipped[Math.min(day, this.days)];
  }

  /** Lets the premiums take long steps again, for depots that now buy on other days. */
  restart(): void {
    for (const point of this.lowPoints) [point.stepSize, point.lastExcess] = [STEP.first, 0];
  }

  /** Moves each premium towards the one at which the `trade` at the present prices fits the supply. */
  adjust({ bought, sold }: Trade): void {
    let [part, day, boughtSoFar, soldSoFar] = [-1, 0, 0, 0];
    for (const point of this.lowPoints) {
      if (point.part !== part) [part, day, boughtSoFar, soldSoFar] = [point.part, 0, 0, 0];
      const firstDay = day;
      for (; day <= point.day; day++) {
        boughtSoFar += bought[day][part];
        soldSoFar += sold[day][part];
      }
      const share = boughtSoFar > point.available ? 1 - point.available / boughtSoFar : 0;
      for (let each = firstDay; each < day; each++)
        this.transshipped[each][part] = point.available > 0 ? share : 1;
      this.move(point, boughtSoFar, point.available + soldSoFar);
    }
    this.sumPremiums();
  }

  private move(point: LowPoint, bought: number, offered: number): void {
    const { part, day } = point;
    // Demand above its mean raises a premium by more than demand below it lowers it.
    const margin = (CAUTION * this.variance[part] * day) / this.response[part];
    const wanted = bought + Math.min(margin, offered / 4);
    if (wanted + offered === 0) return;
    const slope =
      Math.min(this.response[part], (wanted + offered) / 3) + (ELASTICITY * (wanted + offered)) / 2;
    const excess = (wanted - offered) / slope;
    point.stepSize *= excess * point.lastExcess < 0 ? STEP.shrinkage : STEP.growth;
    point.lastExcess = excess;
    const step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, point.stepSize * excess));
    // Purchases hardly fall until a price nears the cost of a lost sale, so a free rise would shoot past that.
    const rise = PREMIUM.greatestRise * Math.min(1, point.stepSize) * this.greatestSaving[part];
    const base = PREMIUM.base * this.greatestSaving[part];
    point.premium = this.bounded(
      part,
      point.premium + Math.min((point.premium + base) * Math.expm1(step), rise),
    );
  }

  private findLowPoints(known: readonly Premium[]): void {
    const { network, stock, days, firstDay } = this.premises.outlook;
    const premiums = new Map(known.map(([part, day, premium]) => [day * network.partCount + part, premium]));
    for (let part = 0; part < network.partCount; part++) {
      if (this.premises.isRented(part)) continue;
      const knownOn = (day: number): number | undefined =>
        premiums.get((firstDay + day) * network.partCount + part);
      for (let day = 0, available = stock[part]; day < this.days; day++) {
        available += days[day].supply[part];
        const isLast = day === this.days - 1;
        if (!isLast && days[day + 1].supply[part] === 0) continue;
        // Yesterday's last day priced was one earlier.
        const remembered = knownOn(day) ?? (isLast ? knownOn(day - 1) : undefined);
        const guess = (available > 0 ? PREMIUM.first : PREMIUM.firstIfOut) * this.greatestSaving[part];
        const premium = this.bounded(part, remembered ?? guess);
        this.lowPoints.push({ part, day, available, premium, stepSize: STEP.first, lastExcess: 0 });
      }
    }
  }

  private bounded(part: number, premium: number): number {
    const most = this.greatestSaving[part];
    return Math.max(PREMIUM.least * most, Math.min(PREMIUM.greatest * most, premium));
  }

  private sumPremiums(): void {
    const { prices, days } = this;
    const goesOn = this.premises.endDay > days;
    for (const daily of prices) daily.fill(0);
    for (const { part, day, premium } of this.lowPoints) {
      prices[day][part] = premium;
      if (goesOn && day >= days - WEEK) prices[days][part] += PERSISTENCE * premium;
    }
    for (let day = days - 1; day >= 0; day--)
      prices[day].forEach((_, part) => (prices[day][part] += prices[day + 1][part]));
    for (let day = 0; day <= days; day++)
      this.rented[day].forEach((price, part) => {
        this.keepingPrices[day][part] = this.premises.hasOneOutlet[part]
          ? 0
          : price + prices[Math.min(days, day + 1)][part];
        prices[day][part] += price;
      });
  }
}
