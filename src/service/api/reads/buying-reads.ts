import { Injectable } from '@nestjs/common';
import type { OrderRow } from '../../../files/exports/source.js';
import type { OrderLine } from '../../../twin/policy.js';
import type { OpenOrder } from '../../../twin/purchasing/purchasing.js';
import { reasonInWords } from '../../../twin/purchasing/reason-in-words.js';
import { Approvals } from '../../buying/approvals.js';
import { proposalsOf } from '../../buying/proposals.js';
import { supplierIndexOf } from '../arguments.js';
import { matcherOf } from '../search.js';
import type { BuyingArgs } from '../types/buying.js';
import { openOrdersOf } from '../views/buying.js';
import { TodayReads } from './today-reads.js';
import type { TwinNode } from './twin-reads.js';

export type OrderExport = 'proposals' | 'purchase-orders' | 'open-orders';

/** A twin's proposed, approved and open orders. */
@Injectable()
export class BuyingReads {
  constructor(
    private readonly now: TodayReads,
    private readonly approvals: Approvals,
  ) {}

  /** By supplier's index. */
  async proposals(node: TwinNode, filter: BuyingArgs = {}): Promise<OrderLine[][]> {
    const passes = filterOf(node, filter);
    const { twin, soFar } = await this.now.of(node);
    return soFar ? proposalsOf(twin).map((lines) => lines.filter(passes)) : [];
  }

  async openOrders(node: TwinNode, filter: BuyingArgs): Promise<OpenOrder[]> {
    const [passes, isOfSupplier] = [filter, { supplier: filter.supplier }].map((each) =>
      filterOf(node, each),
    );
    const number = filter.search?.trim().toLowerCase();
    const { soFar } = await this.now.of(node);
    const isFound = (open: OpenOrder): boolean =>
      passes(open) || (isOfSupplier(open) && !!number && open.order.toLowerCase().includes(number));
    return soFar ? openOrdersOf(soFar.morning).filter(isFound) : [];
  }

  /** Approved orders are those of `day`; the others are as they stand. */
  async rows(node: TwinNode, kind: OrderExport, day: number, only?: string | null): Promise<OrderRow[]> {
    const { network } = node;
    const idsOf = (part: number): Pick<OrderRow, 'part' | 'supplier'> => ({
      part: network.parts[part].id,
      supplier: network.suppliers[network.sourcing.supplier[part]]?.id,
    });
    if (kind === 'open-orders') {
      const open = await this.openOrders(node, { supplier: only });
      return open.map((order) => ({ ...order, ...idsOf(order.part) }));
    }
    if (kind === 'proposals') {
      return (await this.proposals(node, { supplier: only })).flat().map(({ part, quantity, reason }) => ({
        ...idsOf(part),
        quantity,
        orderedOn: day,
        dueDay: day + network.sourcing.leadDays[part],
        saving: reason?.saving,
        reason: reason && reasonInWords(network, day, reason),
      }));
    }
    const { approvals } = await this.approvals.list(node.id, day);
    // One that has been removed since may still have orders.
    if (only != null && !approvals.some(({ approvedFor }) => approvedFor === only))
      supplierIndexOf(network, only);
    return approvals
      .filter(({ approvedFor }) => approvedFor === (only ?? approvedFor))
      .reverse()
      .flatMap(({ id, approvedFor: supplier, lines }) =>
        lines.map((line) => ({ order: id, orderedOn: day, ...line, supplier })),
      );
  }
}

function filterOf(
  { network }: TwinNode,
  { supplier, search }: BuyingArgs,
): (line: { part: number }) => boolean {
  const only = supplier == null ? undefined : supplierIndexOf(network, supplier);
  const isFound = matcherOf(network.parts, search);
  return ({ part }) => (only === undefined || network.sourcing.supplier[part] === only) && isFound(part);
}
