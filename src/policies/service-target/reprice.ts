import type { Network } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';

/** A network as a planner with service targets sees it: shortage prices stand in place of lost-sale costs. */
interface Repriced extends Network {
  /** The network that the ledger charges by. */
  readonly own: Network;
}

/** A valuation is kept by its outlook, so loading and substituting must be given the very same one. */
const lastRepriced = new WeakMap<Outlook, { prices: string; outlook: Outlook }>();

/** The outlook in which a unit lost under a service target costs that target's price, where it has one. */
export function atPrices(outlook: Outlook, prices: readonly (number | undefined)[]): Outlook {
  if (lastRepriced.get(outlook)?.prices !== prices.join()) {
    const own = ownNetwork(outlook);
    const lostSaleCost = own.lostSaleCost.map((cost, cell) => prices[own.targetOf[cell]] ?? cost);
    const network: Repriced = { ...own, own, lostSaleCost };
    lastRepriced.set(outlook, { prices: prices.join(), outlook: { ...outlook, network } });
  }
  return lastRepriced.get(outlook)!.outlook;
}

/** The outlook's network with the costs that it was given. */
export function ownNetwork({ network }: Outlook): Network {
  return (network as Partial<Repriced>).own ?? network;
}
