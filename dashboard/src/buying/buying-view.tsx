import './buying.css';
import { ShoppingCart } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTwin } from '../shell/context';
import { Card } from '../ui/card';
import { Placeholder } from '../ui/states';
import { ApprovedOrders } from './approved-orders';
import { OpenOrders } from './open-orders';
import { ProposedOrders } from './proposed-orders';
import { useSuppliers } from './suppliers';

export default function BuyingView(): ReactNode {
  const { link } = useTwin();
  const suppliers = useSuppliers();
  return (
    <div className="stack">
      {suppliers?.length === 0 ? (
        <Card title="To order today">
          <Placeholder icon={ShoppingCart} title="This twin has no suppliers">
            Add them, and the terms on which each part is bought, under{' '}
            <a href={link('data', { form: 'supplier' })}>Master data</a>. It then proposes what to order.
          </Placeholder>
        </Card>
      ) : (
        <ProposedOrders suppliers={suppliers ?? []} />
      )}
      <ApprovedOrders suppliers={suppliers ?? []} />
      <OpenOrders />
    </div>
  );
}
