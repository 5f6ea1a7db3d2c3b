import type { NetworkSpec } from './spec.js';

/** Capital, space, insurance and obsolescence, as a share of the price a year. */
const DEFAULT_HOLDING_RATE = 0.25;
/** The margin and some goodwill, as a share of the price. */
const DEFAULT_LOST_SALE_RATE = 0.5;
export const DAYS_A_YEAR = 365;

/** Writes the costs that prices give into the items, so that a stored network no longer depends on a default. */
export function withPriceDefaults(spec: NetworkSpec): NetworkSpec {
  const prices = new Map(spec.parts.map(({ id, price }) => [id, price]));
  const warehouse = spec.sites.find(({ role }) => role === 'warehouse')!.id;
  const { holdingRate = DEFAULT_HOLDING_RATE, lostSaleRate = DEFAULT_LOST_SALE_RATE } = spec;
  // Supply passes through the warehouse, where holding is not free just because no stock is listed there.
  const stocked = new Set(spec.items.filter(({ site }) => site === warehouse).map(({ part }) => part));
  const unlisted = spec.parts.filter(({ id, price }) => price !== undefined && !stocked.has(id));
  const rows: NetworkSpec['items'] = [
    ...spec.items,
    ...unlisted.map(({ id }) => ({ site: warehouse, part: id })),
  ];
  const items = rows.map((item) => {
    const price = prices.get(item.part);
    if (price === undefined) return item;
    const share = (rate: number): number => Number((price * rate).toPrecision(6));
    // A spread that adds fields would give each item a shape of its own in V8, and slow all that reads them.
    const priced = Object.assign({}, item, {
      holdingCost: item.holdingCost ?? share(holdingRate / DAYS_A_YEAR),
    });
    if (item.site !== warehouse) priced.lostSaleCost ??= share(lostSaleRate);
    return priced;
  });
  return { ...spec, items };
}
