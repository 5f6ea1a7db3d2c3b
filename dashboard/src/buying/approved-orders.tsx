import { type ReactNode, useState } from 'react';
import { useLive } from '../api/live';
import {
  type PurchaseOrderFragment,
  PurchaseOrdersDocument,
  type SupplierFragment,
} from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Card, Scroller } from '../ui/card';
import { ExportButton } from '../ui/download-button';
import { formatNumber, nameOf } from '../ui/format';
import { Pager } from '../ui/pager';

const PAGE_SIZE = 5;

/** Not shown until there is one. */
export function ApprovedOrders({ suppliers }: { suppliers: readonly SupplierFragment[] }): ReactNode {
  const { id, currency } = useTwin();
  const [start, setStart] = useState(0);
  const { data } = useLive(PurchaseOrdersDocument, { twin: id, first: PAGE_SIZE, after: String(start) });
  const page = data?.twin?.purchaseOrders;
  if (!page?.totalCount) return null;
  return (
    <Card
      title="Approved orders"
      note="Send the file to the supplier, or load it into your ERP. Today’s journal can undo an order."
    >
      <Scroller label="Approved orders">
        <table className="long orders">
          <thead>
            <tr>
              <th>Order</th>
              <th>Supplier</th>
              <th>Approved</th>
              <th className="number">Lines</th>
              <th className="number">Value, {currency}</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {page.nodes.map((order) => (
              <Row
                key={order.event}
                order={order}
                supplier={suppliers.find((each) => each.id === order.supplier)}
              />
            ))}
          </tbody>
        </table>
      </Scroller>
      {(start > 0 || page.totalCount > PAGE_SIZE) && (
        <Pager start={start} size={PAGE_SIZE} total={page.totalCount} onMove={setStart} />
      )}
    </Card>
  );
}

function Row({ order, supplier }: { order: PurchaseOrderFragment; supplier?: SupplierFragment }): ReactNode {
  const { id: twin, dayTitle } = useTwin();
  const { day } = order.orderedOn;
  const file = { twin, kind: 'PURCHASE_ORDERS', day, order: order.order } as const;
  return (
    <tr>
      <th scope="row">{order.order}</th>
      <td>{supplier ? nameOf(supplier) : order.supplier}</td>
      <td>
        {dayTitle(day)}
        {order.by && `, ${order.by}`}
      </td>
      <td className="number">{formatNumber(order.lineCount)}</td>
      <td className="number">{formatNumber(order.value)}</td>
      <td>
        <div className="row">
          <ExportButton {...file} format="XLSX">
            Excel
          </ExportButton>
          <ExportButton {...file} format="CSV">
            CSV
          </ExportButton>
        </div>
      </td>
    </tr>
  );
}
