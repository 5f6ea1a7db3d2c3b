import { type ReactNode, useState } from 'react';
import { useLive } from '../api/live';
import { type OpenWaitingOrderFragment as Order, WaitingOrdersDocument } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Card } from '../ui/card';
import { Button } from '../ui/controls';
import { countOf, formatNumber, labelOf } from '../ui/format';
import { LongTable } from '../ui/long-table';
import { Loaded } from '../ui/states';

const FIRST_ORDERS = 50;
const MOST_ORDERS = 1000;

/** For a twin whose customers wait, or did until lately. */
export function WaitingOrders({ day }: { day: number }): ReactNode {
  const { id: twin, network } = useTwin();
  const [first, setFirst] = useState(FIRST_ORDERS);
  const query = useLive(WaitingOrdersDocument, { twin, first });
  const total = query.data?.twin?.waitingOrders.totalCount ?? 0;
  if (!network.customersWait && total === 0) return null;
  return (
    <Card title="Customers who wait" note={total > 0 && `${countOf(total, 'order')}, the soonest lost first`}>
      <Loaded query={query} what="the waiting orders">
        {(data) =>
          total === 0 ? (
            <p className="muted">Nobody is waiting.</p>
          ) : (
            <OrderTable day={day} orders={data.twin!.waitingOrders.nodes} />
          )
        }
      </Loaded>
      {first < Math.min(total, MOST_ORDERS) && (
        <Button onClick={() => setFirst(MOST_ORDERS)}>Show more</Button>
      )}
    </Card>
  );
}

function OrderTable({ day, orders }: { day: number; orders: readonly Order[] }): ReactNode {
  const { dayTitle, link, money, siteName } = useTwin();
  return (
    <LongTable
      label="Waiting orders"
      maxHeight={300}
      head={
        <>
          <th>Part</th>
          <th>Depot</th>
          <th className="number">Units</th>
          <th>Waits until</th>
          <th className="number">At stake</th>
          <th>Where they are</th>
        </>
      }
      rows={orders}
      cellsOf={(order) => (
        <>
          <th scope="row">
            <a href={link('stock', { site: order.depot.id, part: order.part.id })}>{labelOf(order.part)}</a>
          </th>
          <td>{siteName(order.depot)}</td>
          <td className="number">{formatNumber(order.quantity)}</td>
          <td className="day">{order.until.day <= day ? 'Today' : dayTitle(order.until.day)}</td>
          <td className="number">{money(order.atStake)}</td>
          <td>
            <Whereabouts order={order} isLastDay={order.until.day <= day} />
          </td>
        </>
      )}
    />
  );
}

function Whereabouts({ order, isLastDay }: { order: Order; isLastDay: boolean }): ReactNode {
  const { quantity, atDepot, comingToday } = order;
  const places: [units: number, where: string, tone: string][] = [
    [atDepot, 'at the depot', 'good'],
    [comingToday, 'coming today', 'info'],
    [quantity - atDepot - comingToday, 'not sent', isLastDay ? 'danger' : 'warning'],
  ];
  return (
    <div className="row">
      {places.map(
        ([units, where, tone]) =>
          units > 0 && (
            <span key={where} className={`badge ${tone}`}>
              {formatNumber(units)} {where}
            </span>
          ),
      )}
    </div>
  );
}
