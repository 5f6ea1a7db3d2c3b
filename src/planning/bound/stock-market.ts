import type { Outlook } from '../../network/outlook.js';

/**
 * One scenario's prices for stock that is not yet at the depot which sells it. Depots buy and sell at these
 * prices instead of sharing a limited warehouse. Arrays are indexed by `dayOffset * partCount + part`.
 */
export class StockMarket {
  /** The rents from that day on, less the holding that a sale saves. One day longer than the horizon. */
  readonly prices: Float64Array;
  /** Units that depots bought, less those they sold. */
  readonly bought: Float64Array;
  /** The Lagrange multipliers of "no more is bought by this day than has arrived". */
  private readonly rents: Float64Array;
  private readonly partCount: number;

  /** `holdingCost` is by part, and must be no more than at any site. */
  constructor(
    private readonly outlook: Outlook,
    private readonly holdingCost: Float64Array,
  ) {
    this.partCount = outlook.network.partCount;
    this.rents = new Float64Array(outlook.horizon * this.partCount);
    this.prices = new Float64Array(this.rents.length + this.partCount);
    this.bought = new Float64Array(this.prices.length);
    this.reprice();
  }

  /** What the warehouse's stock and supply would fetch on the days they arrive. */
  worthOfSupply(): number {
    let worth = 0;
    for (let at = 0; at < this.rents.length; at++) worth += this.prices[at] * this.arriving(at);
    return worth;
  }

  /** Raises the rent where more was bought than had arrived, and lowers it elsewhere. `steps` is by part. */
  adjust(steps: Float64Array): void {
    const { rents, bought, partCount } = this;
    for (let part = 0; part < partCount; part++) {
      let [excess, traded] = [0, 1];
      for (let at = part; at < rents.length; at += partCount) {
        excess += bought[at] - this.arriving(at);
        traded += Math.abs(bought[at]);
        const pressure = Math.max(-1, excess / Math.sqrt(traded) / 4);
        rents[at] = Math.max(0, rents[at] + steps[part] * Math.min(1, pressure));
      }
    }
    bought.fill(0);
    this.reprice();
  }

  private arriving(at: number): number {
    const { days, stock } = this.outlook;
    const supply = days[Math.floor(at / this.partCount)].supply[at % this.partCount];
    return at < this.partCount ? supply + stock[at] : supply;
  }

  private reprice(): void {
    const { prices, rents, partCount } = this;
    for (let at = rents.length - 1; at >= 0; at--) {
      prices[at] = prices[at + partCount] + rents[at] - this.holdingCost[at % partCount];
    }
  }
}
