import { LOST_SALE_REASONS, type LostSale, type LostSaleReason } from '../twin/lost-sales.js';

export interface LikelyLostSale {
  readonly day: number;
  readonly depot: number;
  readonly part: number;
  /** That at least one unit is lost. */
  readonly probability: number;
  readonly expectedUnits: number;
  /** The reason behind most of those units. */
  readonly reason: LostSaleReason;
}

/** Collects the sales that are lost in one scenario after another. */
export class LostSaleTally {
  /** Each list is of one part at one depot on one day, and has at most one entry from each scenario. */
  private readonly losses = new Map<string, { day: number; sales: LostSale[] }>();

  add(day: number, sales: readonly LostSale[]): void {
    for (const sale of sales) {
      const key = `${day}/${sale.depot}/${sale.part}`;
      if (!this.losses.has(key)) this.losses.set(key, { day, sales: [] });
      this.losses.get(key)!.sales.push(sale);
    }
  }

  /** The most expected units first. */
  likelyIn(scenarios: number): LikelyLostSale[] {
    const units = (sales: readonly LostSale[]): number =>
      sales.reduce((sum, { quantity }) => sum + quantity, 0);
    return [...this.losses.values()]
      .map(({ day, sales }) => {
        const byReason = LOST_SALE_REASONS.map((reason) =>
          units(sales.filter((sale) => sale.reason === reason)),
        );
        const [{ depot, part }] = sales;
        const reason = LOST_SALE_REASONS[byReason.indexOf(Math.max(...byReason))];
        return {
          day,
          depot,
          part,
          probability: sales.length / scenarios,
          expectedUnits: units(sales) / scenarios,
          reason,
        };
      })
      .sort((a, b) => b.expectedUnits - a.expectedUnits);
  }
}
