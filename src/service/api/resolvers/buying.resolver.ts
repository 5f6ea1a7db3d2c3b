import { Args, ID, Parent, Resolver } from '@nestjs/graphql';
import { InputError } from '../../../input-error.js';
import { NOT_BOUGHT } from '../../../network/sourcing.js';
import { Approvals } from '../../buying/approvals.js';
import { areProposalsCurrent, savingOf } from '../../buying/proposals.js';
import { indexOf, supplierIndexOf } from '../arguments.js';
import { cursorOf, pageOfList, pageSize } from '../pages.js';
import { BuyingReads } from '../reads/buying-reads.js';
import { TodayReads } from '../reads/today-reads.js';
import { type TwinNode, TwinReads } from '../reads/twin-reads.js';
import {
  ApproveOrderInput,
  ApproveOrderResult,
  BuyingArgs,
  type OpenOrder,
  OpenOrderPage,
  type Proposal,
  ProposalPage,
  type ProposedOrder,
  ProposedOrderPage,
  type PurchaseOrder,
  PurchaseOrderPage,
  type Supplier,
  SupplierPage,
  Terms,
} from '../types/buying.js';
import { Arg, Changes, OptionalArg, Resolves } from '../types/fields.js';
import { type Page, PageArgs } from '../types/paging.js';
import { Twin } from '../types/twin.js';
import {
  openOrderView,
  proposalView,
  proposedOrderView,
  purchaseOrderView,
  supplierView,
  termsView,
} from '../views/buying.js';

/** Each takes the open day's books. */
const OF_TODAY = { complexity: 900 };

@Resolver(() => Twin)
export class BuyingResolver {
  constructor(
    private readonly twins: TwinReads,
    private readonly now: TodayReads,
    private readonly buying: BuyingReads,
    private readonly approvals: Approvals,
  ) {}

  @Resolves(SupplierPage, "In the network's order.")
  suppliers(@Parent() { network, day }: TwinNode, @Args() page: PageArgs): Page<Supplier> {
    return pageOfList(network.suppliers, page, (_, supplier) => supplierView(network, day + 1, supplier));
  }

  @Resolves(Terms, 'How a part is bought. Null if it is not, and once operations have ended.', {
    ...OF_TODAY,
    nullable: true,
  })
  async terms(
    @Parent() node: TwinNode,
    @Arg('part', ID, "The part's id.") id: string,
  ): Promise<Terms | undefined> {
    const { network } = node;
    const part = indexOf(network, 'part', id);
    if (network.sourcing.supplier[part] === NOT_BOUGHT) return undefined;
    const { soFar } = await this.now.of(node);
    return soFar && termsView(network, soFar.morning.day, soFar.outlook.leadTimes, part);
  }

  @Resolves(Boolean, 'False while the proposals are being worked out for the latest events.', OF_TODAY)
  async proposalsAreCurrent(@Parent() node: TwinNode): Promise<boolean> {
    const { twin, soFar } = await this.now.of(node);
    return !soFar || areProposalsCurrent(twin);
  }

  @Resolves(
    ProposedOrderPage,
    'The suppliers that there is something to order from today, by saving.',
    OF_TODAY,
  )
  async proposedOrders(@Parent() node: TwinNode, @Args() page: PageArgs): Promise<Page<ProposedOrder>> {
    const orders = (await this.buying.proposals(node)).filter(({ length }) => length > 0);
    const today = await this.openDay(node);
    return pageOfList(
      orders.sort((a, b) => savingOf(b) - savingOf(a)),
      page,
      (lines) => proposedOrderView(node.network, today, lines),
    );
  }

  @Resolves(ProposalPage, 'What to order today: by supplier, then the greatest saving first.', OF_TODAY)
  async proposals(
    @Parent() node: TwinNode,
    @Args() page: PageArgs,
    @Args() filter: BuyingArgs,
  ): Promise<Page<Proposal>> {
    const [lines, { soFar }] = [await this.buying.proposals(node, filter), await this.now.of(node)];
    return pageOfList(lines.flat(), page, (line) =>
      proposalView(node.network, soFar!.morning.day, soFar!.outlook.leadTimes, line),
    );
  }

  @Resolves(
    OpenOrderPage,
    "What is still to come, the earliest due first. `search` also finds an order's number.",
    OF_TODAY,
  )
  async openOrders(
    @Parent() node: TwinNode,
    @Args() page: PageArgs,
    @Args() filter: BuyingArgs,
    @OptionalArg('late', Boolean, 'Only those whose day has passed.') late?: boolean | null,
  ): Promise<Page<OpenOrder>> {
    const [orders, today] = [await this.buying.openOrders(node, filter), await this.openDay(node)];
    const shown = late ? orders.filter(({ dueDay }) => dueDay < today) : orders;
    return pageOfList(shown, page, (order) => openOrderView(node.network, today, order));
  }

  @Resolves(PurchaseOrderPage, 'The orders that were approved here and not withdrawn, the latest first.', {
    complexity: 100,
  })
  async purchaseOrders(
    @Parent() { id, network }: TwinNode,
    @Args() page: PageArgs,
  ): Promise<Page<PurchaseOrder>> {
    const skip = cursorOf(page) ?? 0;
    const { approvals, totalCount } = await this.approvals.list(id, undefined, {
      skip,
      take: pageSize(page),
    });
    const nodes = approvals.map((approval) => purchaseOrderView(network, approval));
    const end = skip + nodes.length;
    return {
      nodes,
      totalCount,
      pageInfo: { hasNextPage: end < totalCount, endCursor: nodes.length ? String(end) : null },
    };
  }

  @Changes(
    ApproveOrderResult,
    "Order a supplier's proposals, with any changes. The order is booked and published.",
  )
  async approveOrder(
    @Arg('input', ApproveOrderInput, 'The order.') input: ApproveOrderInput,
  ): Promise<PurchaseOrder> {
    const node = await this.twins.get(input.twin);
    const supplier = supplierIndexOf(node.network, input.supplier);
    const { twin, soFar } = await this.now.of(node);
    if (!soFar) throw new InputError(`Operations ended with day ${twin.state.day}.`);
    const approval = await this.approvals.approve(twin, {
      ...input,
      supplier,
      seen: input.seen ?? undefined,
      order: input.order ?? undefined,
      by: input.by ?? undefined,
    });
    return purchaseOrderView(node.network, approval);
  }

  private async openDay(node: TwinNode): Promise<number> {
    return (await this.now.of(node)).twin.state.day + 1;
  }
}
