import type { Network } from '../../../network/network.js';
import type { LeadTimes } from '../../../network/outlook.js';
import { nextOrderDay, NOT_BOUGHT } from '../../../network/sourcing.js';
import type { Morning } from '../../../twin/morning.js';
import type { OrderLine } from '../../../twin/policy.js';
import { arrivesToday, type OpenOrder } from '../../../twin/purchasing/purchasing.js';
import { reasonInWords } from '../../../twin/purchasing/reason-in-words.js';
import { fingerprintOf, savingOf, valueOf } from '../../buying/proposals.js';
import type { Approval } from '../../events/messages.js';
import type * as View from '../types/buying.js';
import { dated, partView } from './network.js';

/** The orders that are still to come, the earliest due first. */
export function openOrdersOf({ state }: Morning): OpenOrder[] {
  const isHere = arrivesToday(state);
  return (state.purchasing?.orders ?? [])
    .filter((order) => !isHere(order))
    .sort((a, b) => a.dueDay - b.dueDay);
}

export function supplierView(network: Network, today: number, supplier: number): View.Supplier {
  return {
    ...network.suppliers[supplier],
    orderOn: network.spec.suppliers![supplier].orderOn ?? [],
    nextOrderDay: dated(network, nextOrderDay(network.suppliers[supplier], today)),
  };
}

/** For a part that is bought. */
export function termsView(network: Network, today: number, leadTimes: LeadTimes, part: number): View.Terms {
  const { supplier, leadDays, leadSpread, packSize, minQuantity, lineCost } = network.sourcing;
  return {
    supplier: supplierView(network, today, supplier[part]),
    leadDays: leadDays[part],
    leadSpread: leadSpread[part],
    expectedLeadDays: leadTimes.mean[part],
    expectedLeadSpread: leadTimes.spread[part],
    packSize: packSize[part],
    minQuantity: minQuantity[part],
    lineCost: lineCost[part],
  };
}

export function proposalView(
  network: Network,
  today: number,
  leadTimes: LeadTimes,
  { part, quantity, reason }: OrderLine,
): View.Proposal {
  return {
    part: partView(network, part),
    terms: termsView(network, today, leadTimes, part),
    quantity,
    due: dated(network, today + network.sourcing.leadDays[part]),
    value: valueOf([{ price: network.parts[part].price, quantity }]),
    ...(reason && {
      saving: reason.saving,
      words: reasonInWords(network, today, reason),
      reason: { ...reason, runsOut: datedIfKnown(network, reason.runOutDay) },
    }),
  };
}

export function proposedOrderView(
  network: Network,
  today: number,
  lines: readonly OrderLine[],
): View.ProposedOrder {
  return {
    supplier: supplierView(network, today, network.sourcing.supplier[lines[0].part]),
    lines: lines.length,
    value: valueOf(lines.map(({ part, quantity }) => ({ price: network.parts[part].price, quantity }))),
    saving: savingOf(lines),
    fingerprint: fingerprintOf(network, today, lines),
  };
}

export function openOrderView(network: Network, today: number, open: OpenOrder): View.OpenOrder {
  const { order, part, quantity, ordered, orderedOn, dueDay } = open;
  const supplier = network.sourcing.supplier[part];
  return {
    order,
    part: partView(network, part),
    supplier: supplier === NOT_BOUGHT ? undefined : supplierView(network, today, supplier),
    quantity,
    ordered,
    orderedOn: datedIfKnown(network, orderedOn),
    due: dated(network, dueDay),
    daysLate: Math.max(0, today - dueDay),
    value: valueOf([{ price: network.parts[part].price, quantity }]),
  };
}

export function purchaseOrderView(
  network: Network,
  { id, day, by, approvedFor, lines }: Approval,
): View.PurchaseOrder {
  const priceOf = (part: string): number | undefined =>
    network.parts[network.partIndex.get(part) ?? -1]?.price;
  return {
    order: lines.at(0)?.order ?? id,
    event: id,
    supplier: approvedFor,
    orderedOn: dated(network, day),
    by,
    lineCount: lines.length,
    get lines() {
      return lines.map(({ part, quantity, dueDay }) => ({
        part,
        quantity,
        due: datedIfKnown(network, dueDay),
      }));
    },
    value: valueOf(lines.map(({ part, quantity }) => ({ price: priceOf(part), quantity }))),
  };
}

function datedIfKnown(network: Network, day: number | undefined): ReturnType<typeof dated> | undefined {
  return day === undefined ? undefined : dated(network, Math.round(day));
}
