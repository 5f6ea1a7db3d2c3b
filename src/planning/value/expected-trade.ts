import { sumOver } from './steps.js';
import type { Valuation, ValuedInterval } from './valuation.js';
import { waitingShare } from './waiting.js';
import type { Trade } from './warehouse-prices.js';

/** Orders pass from one way of meeting them to another as its cost crosses a band this wide, so that prices can settle. */
const PRICE_BAND = 0.3;

/**
 * What the depots buy and sell at the valuation's prices. It carries each cell's mean stock forwards from visit to
 * visit, and adds what a visit takes to the load of its trip.
 */
export function expectedTrade(valuation: Valuation): Trade {
  const { premises, prices } = valuation;
  const { partCount, siteCount, size, lostSaleCost } = premises.network;
  const byDay = (): Float64Array[] => Array.from({ length: prices.days }, () => new Float64Array(partCount));
  const trade = { bought: byDay(), sold: byDay() };
  const { sellingChance } = premises;
  const bought = new Float64Array(partCount);

  for (let depot = 1; depot < siteCount; depot++) {
    const stock = premises.ownStock(depot, 0).slice();
    let interval = valuation.opening(depot);
    let firstSale = 0;
    for (let day = valuation.nextVisit(depot, -1); day < prices.days; day = valuation.nextVisit(depot, day)) {
      const { buyingPrices, sellingPrices } = valuation.offerTo(depot, day);
      const demand = premises.demand.between(firstSale, day);
      for (let part = 0, cell = depot * partCount; part < partCount; part++, cell++) {
        const sold = salesOver(interval, part, stock[part]);
        const share = waitingShare(premises.network, part, day - firstSale);
        stock[part] -= sold;
        bought[part] =
          share &&
          share * Math.max(0, demand.mean(cell) - sold) * shareAt(buyingPrices[part], lostSaleCost[cell]);
      }
      if (interval === valuation.opening(depot))
        for (const { cell, units } of premises.waiting.at(depot, day))
          bought[cell % partCount] += units * shareAt(buyingPrices[cell % partCount], lostSaleCost[cell]);
      interval = valuation.afterVisit(depot, day);
      firstSale = day + premises.salesBeforeLoading;
      if (premises.salesBeforeLoading > 0) meetOrders(valuation, depot, day, buyingPrices, stock, bought);

      let load = 0;
      for (let part = 0; part < partCount; part++) {
        const added = Math.max(0, interval.level[part] - stock[part]);
        const spare = added > 0 ? 0 : stock[part] - interval.values.levelAt(part, sellingPrices[part]);
        const isAllKept = spare <= 0 || interval.values.lastUnit(part, stock[part]) > sellingPrices[part];
        const sold = isAllKept ? 0 : sellingChance * spare;
        stock[part] += added - sold;
        trade.bought[day][part] += bought[part] + added;
        trade.sold[day][part] += sold;
        load += (bought[part] + added - sold) * size[part];
      }
      const trip = valuation.tripTo(depot, day);
      if (trip) trip.load += load;
    }
  }
  return trade;
}

function salesOver({ values, saleChances }: ValuedInterval, part: number, units: number): number {
  return Math.min(units, sumOver(saleChances, values.start[part], values.top[part], units));
}

/** Takes the day's mean orders from `stock`, and adds to `bought` what the vehicle brings for the rest. */
function meetOrders(
  { premises }: Valuation,
  depot: number,
  day: number,
  prices: Float64Array,
  stock: Float64Array,
  bought: Float64Array,
): void {
  const { partCount, lostSaleCost } = premises.network;
  const lacking = new Float64Array(partCount);
  for (let part = 0; part < partCount; part++) {
    const orders = premises.demand.mean(depot * partCount + part, day, day + 1);
    lacking[part] = Math.max(0, orders - stock[part]);
    stock[part] -= orders - lacking[part];
  }
  for (const { substitute, wanted, unitCost, saving } of premises.options[depot]) {
    const cost = unitCost + prices[substitute];
    const units = lacking[wanted] * (1 - shareAt(prices[wanted], cost)) * shareAt(prices[substitute], saving);
    const fromStock = Math.min(units, stock[substitute]);
    stock[substitute] -= fromStock;
    bought[substitute] += units - fromStock;
    lacking[wanted] -= units;
  }
  for (let part = 0; part < partCount; part++)
    bought[part] += lacking[part] * shareAt(prices[part], lostSaleCost[depot * partCount + part]);
}

/** The share of orders that are met at `price` rather than at the cost of the `alternative`. */
function shareAt(price: number, alternative: number): number {
  return Math.max(0, Math.min(1, 0.5 + (alternative - price) / (PRICE_BAND * alternative + 1e-9)));
}
