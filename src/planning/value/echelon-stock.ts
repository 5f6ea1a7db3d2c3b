import { WAREHOUSE } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import type { Premises } from './premises.js';
import { ampleUnits } from './sale-chances.js';

/** What all sites hold of a part. */
export function unitsHeld({ stock, network }: Outlook, part: number): number {
  let units = 0;
  for (let cell = part; cell < stock.length; cell += network.partCount) units += stock[cell];
  return units;
}

/**
 * All that the network has of a part, less what customers wait for. Of what a depot will not sell within `days`, only
 * the share counts that can be taken elsewhere.
 */
export function echelonStock(premises: Premises, part: number, days: number): number {
  const { outlook, network, demand, fetchesHome, sellingChance, waiting } = premises;
  let units = unitsHeld(outlook, part) - waiting.unitsByPart[part];
  for (let depot = WAREHOUSE + 1; !fetchesHome && depot < network.siteCount; depot++) {
    const cell = depot * network.partCount + part;
    const [mean, variance] = [days * demand.dailyMean(cell), days * demand.dailyVariance(cell)];
    const needed = Math.max(network.minStock[cell], ampleUnits({ mean, variance, isHeavyTailed: false }));
    units -= (1 - sellingChance) * Math.max(0, outlook.stock[cell] - needed);
  }
  return Math.max(0, units);
}
