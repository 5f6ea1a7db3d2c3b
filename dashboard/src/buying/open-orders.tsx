import { PackageCheck, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLive } from '../api/live';
import { type OpenOrderFragment, OpenOrdersDocument } from '../generated/graphql';
import { usePlanner, useTwin } from '../shell/context';
import { setParams, usePlace, wholeParam } from '../shell/location';
import { EventDialog, type EventForm } from '../today/forms/event-dialog';
import { ORDER_FORM } from '../today/forms/stock';
import { SendFileDialog } from '../today/send-file';
import { Card, Scroller } from '../ui/card';
import { Button, Checkbox, InputField } from '../ui/controls';
import { ExportButton } from '../ui/download-button';
import { countOf, formatNumber, labelOf, nameOf } from '../ui/format';
import { Pager } from '../ui/pager';
import { Loaded, Placeholder } from '../ui/states';
import { changeForm, receiptForm } from './order-forms';
import { SupplierField } from './suppliers';

const PAGE_SIZE = 50;

export function OpenOrders(): ReactNode {
  const { id: twin, currency } = useTwin();
  const { canOperate } = usePlanner();
  const { params } = usePlace();
  const [supplier, search, late] = [params.get('supplier'), params.get('search') ?? '', params.has('late')];
  const start = wholeParam(params, 'from') ?? 0;
  const query = useLive(OpenOrdersDocument, {
    twin,
    supplier,
    search,
    late,
    first: PAGE_SIZE,
    after: String(start),
  });
  const [open, setOpen] = useState<EventForm | 'file'>();
  const close = (): void => setOpen(undefined);
  return (
    <Card
      title="On order"
      note="The earliest due first."
      actions={
        <>
          {canOperate && (
            <>
              <Button icon={Upload} onClick={() => setOpen('file')}>
                Send orders or receipts
              </Button>
              <Button icon={ORDER_FORM.icon} onClick={() => setOpen(ORDER_FORM)}>
                {ORDER_FORM.name}
              </Button>
            </>
          )}
          <ExportButton twin={twin} kind="OPEN_ORDERS" format="XLSX" supplier={supplier}>
            Excel
          </ExportButton>
        </>
      }
    >
      <div className="row filters">
        <InputField
          label="Part or order"
          type="search"
          value={search}
          onChange={({ target }) => setParams({ search: target.value, from: null })}
        />
        <SupplierField
          label="Supplier"
          none="All"
          value={supplier ?? ''}
          onChange={({ target }) => setParams({ supplier: target.value, from: null })}
        />
        <Checkbox
          label="Only late"
          checked={late}
          onChange={({ target }) => setParams({ late: target.checked ? 1 : null, from: null })}
        />
      </div>
      <Loaded query={query} what="the open orders">
        {({ twin: found }) =>
          !found?.openOrders.totalCount ? (
            <Placeholder
              icon={PackageCheck}
              title={supplier || search || late ? 'No such order is open' : 'Nothing is on order'}
            />
          ) : (
            <>
              <Scroller label="Open orders">
                <table className="long orders">
                  <thead>
                    <tr>
                      <th>Part</th>
                      <th>Order</th>
                      <th>Supplier</th>
                      <th>Due</th>
                      <th className="number">To come</th>
                      <th className="number">Value, {currency}</th>
                      {canOperate && <td />}
                    </tr>
                  </thead>
                  <tbody>
                    {found.openOrders.nodes.map((line, at) => (
                      <Row key={at} line={line} onOpen={canOperate ? setOpen : undefined} />
                    ))}
                  </tbody>
                </table>
              </Scroller>
              <Pager
                start={start}
                size={PAGE_SIZE}
                total={found.openOrders.totalCount}
                onMove={(from) => setParams({ from })}
              />
            </>
          )
        }
      </Loaded>
      {open === 'file' ? (
        <SendFileDialog onClose={close} />
      ) : (
        open && <EventDialog form={open} onClose={close} />
      )}
    </Card>
  );
}

function Row({ line, onOpen }: { line: OpenOrderFragment; onOpen?: (form: EventForm) => void }): ReactNode {
  const { dayTitle } = useTwin();
  const { order, part, supplier, quantity, ordered, due, daysLate, value } = line;
  return (
    <tr>
      <th scope="row">{labelOf(part)}</th>
      <td>{order}</td>
      <td>{supplier && nameOf(supplier)}</td>
      <td className="day">
        {dayTitle(due.day)}{' '}
        {daysLate > 0 && <span className="badge danger">{countOf(daysLate, 'day')} late</span>}
      </td>
      <td className="number">
        {formatNumber(quantity)}
        {ordered > quantity && ` of ${formatNumber(ordered)}`}
      </td>
      <td className="number">{formatNumber(value)}</td>
      {onOpen && (
        <td>
          <div className="row">
            <Button onClick={() => onOpen(receiptForm(line))}>Received…</Button>
            <Button look="quiet" onClick={() => onOpen(changeForm(line))}>
              Change…
            </Button>
          </div>
        </td>
      )}
    </tr>
  );
}
