import { type Network, siteOf } from '../../../network/network.js';
import type { WaitingOrder } from '../../../network/outlook.js';
import { lastDayOf } from '../../../twin/waiting.js';
import type * as View from '../types/waiting.js';
import { dated, partView } from './network.js';

export function waitingOrderView(network: Network, order: WaitingOrder): View.WaitingOrder {
  return {
    depot: network.sites[siteOf(network, order.cell)],
    part: partView(network, order.cell % network.partCount),
    quantity: order.units,
    since: dated(network, order.day),
    until: dated(network, lastDayOf(network, order)),
    atStake: order.units * network.lostSaleCost[order.cell],
  };
}
