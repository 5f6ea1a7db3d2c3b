import { meanOf } from '../demand/law.js';
import { COST_KINDS } from '../network/costs.js';
import { cellOf, type Network, roomUsed, WAREHOUSE } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { routeKm } from '../network/route.js';
import type { DrivenRoute } from './drive.js';
import { sumTallies, type Tally } from './kpis.js';
import { type Operations, overflowCost } from './operate.js';

/** One day three ways. Sites and parts each add up to the total. */
export interface DayTallies {
  readonly total: Tally;
  readonly bySite: readonly Tally[];
  readonly byPart: readonly Tally[];
}

type Book = (site: number, part: number, field: keyof Tally, amount: number) => void;

export function tallyDay(
  outlook: Outlook,
  { deliveries, closing, demand, substitutions, cost }: Operations,
): DayTallies {
  const { network } = outlook;
  const bySite = network.sites.map(() => sumTallies([]));
  const byPart = network.parts.map(() => sumTallies([]));
  const book: Book = (site, part, field, amount) => {
    if (amount === 0) return;
    bySite[site][field] += amount;
    byPart[part][field] += amount;
  };

  const overflow = overflowCost(network, closing.stock);
  const overflowPerRoom = overflow && overflow / roomUsed(network, closing.stock, WAREHOUSE);
  for (let site = 0; site < network.siteCount; site++) {
    for (let part = 0; part < network.partCount; part++) {
      const cell = cellOf(network, site, part);
      const overflowShare = site === WAREHOUSE ? overflowPerRoom * network.size[part] : 0;
      book(site, part, 'holding', closing.stock[cell] * (network.holdingCost[cell] + overflowShare));
      book(site, part, 'transshipment', deliveries.transshipmentCost[cell]);
      book(site, part, 'substitution', closing.substitutionCost[cell]);
      book(site, part, 'lostSales', closing.unmet[cell] * network.lostSaleCost[cell]);
      book(site, part, 'demanded', demand[cell]);
      book(site, part, 'lost', closing.unmet[cell]);
      book(site, part, 'stock', closing.stock[cell]);
      book(site, part, 'meanDemand', meanOf(outlook.days[0].demand[cell]));
    }
  }
  for (const { depot, wanted, quantity } of substitutions) book(depot, wanted, 'substituted', quantity);
  for (const route of deliveries.routes) bookRoute(outlook, route, book);

  // The total's costs are the ledger's own, so that the two agree to the last bit.
  const total = sumTallies(bySite);
  for (const kind of COST_KINDS) total[kind] = cost[kind];
  return { total, bySite, byPart };
}

/** Shares a route among its depots by their distance from the warehouse, and among parts by the room dropped. */
function bookRoute({ network, days }: Outlook, route: DrivenRoute, book: Book): void {
  const peakLoad = Math.max(...route.stops.map((stop) => stop.arrivingLoad));
  const depotShares = shares(route.stops.map(({ depot }) => routeKm(network, days[0].km, [depot])));
  const partShares = shares(roomDropped(network, route));
  route.stops.forEach(({ depot, drop, pickUp }, position) => {
    for (const { part, quantity } of drop) book(depot, part, 'delivered', quantity);
    for (const { part, quantity } of pickUp) book(depot, part, 'transshipped', quantity);
    partShares.forEach((partShare, part) => {
      const share = depotShares[position] * partShare;
      book(depot, part, 'km', share * route.km);
      book(depot, part, 'routing', share * route.km * network.fleet.costPerKm);
      book(depot, part, 'vehicleLoad', share * peakLoad);
      book(depot, part, 'vehicleRoom', share * network.fleet.capacity);
    });
  });
}

function roomDropped(network: Network, route: DrivenRoute): number[] {
  const room = network.parts.map(() => 0);
  for (const { part, quantity } of route.stops.flatMap(({ drop }) => drop))
    room[part] += quantity * network.size[part];
  return room;
}

/** In proportion to `weights`; equal when all are 0. */
function shares(weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => (total > 0 ? weight / total : 1 / weights.length));
}
