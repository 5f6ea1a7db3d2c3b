import {
  ClipboardCheck,
  ListOrdered,
  PackagePlus,
  Plus,
  ReceiptText,
  RotateCcw,
  ShoppingCart,
} from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button, InputField } from '../../ui/controls';
import type { FormValues } from '../../ui/form';
import { DayField, NumberField, PartField, SiteField } from '../../ui/twin-fields';
import type { EventForm } from './event-dialog';

/** Rows of a part and its units. Only the first must be filled in. */
function Lines({ units, isSale = false }: { units: string; isSale?: boolean }): ReactNode {
  const [count, setCount] = useState(1);
  return (
    <>
      {Array.from({ length: count }, (_, at) => (
        <Line key={at} at={at} units={units} isSale={isSale} />
      ))}
      <input type="hidden" name="lines" value={count} />
      <div className="row">
        <Button look="quiet" icon={Plus} onClick={() => setCount(count + 1)}>
          Another line
        </Button>
      </div>
    </>
  );
}

function Line({ at, units, isSale }: { at: number; units: string; isSale: boolean }): ReactNode {
  const [hasPart, setHasPart] = useState(false);
  return (
    <div className="fields" role="group" aria-label={`Line ${at + 1}`}>
      <PartField
        label="Part"
        name={`part-${at}`}
        required={at === 0}
        onPart={(part) => setHasPart(part !== undefined)}
      />
      <NumberField label={units} name={`units-${at}`} required={hasPart} />
      {isSale && <NumberField label="Asked for, not had" name={`unmet-${at}`} placeholder="Optional" />}
      {isSale && <PartField label="In place of" name={`for-${at}`} placeholder="Optional" />}
    </div>
  );
}

function linesIn(form: FormValues, sign = 1): object[] {
  return Array.from({ length: form.number('lines')! }, (_, at) => ({
    part: form.text(`part-${at}`),
    quantity: sign * (form.number(`units-${at}`) ?? 0),
    unmet: form.number(`unmet-${at}`),
    for: form.text(`for-${at}`),
  })).filter(({ part }) => part !== undefined);
}

function fieldsOf(units: string, place?: 'Site' | 'Depot', isSale?: boolean): EventForm['Fields'] {
  return ({ openDay }) => (
    <>
      <div className="fields">
        {place && <SiteField label={place} name="site" withWarehouse={place === 'Site'} />}
        <DayField label="Day" name="day" day={openDay} required />
      </div>
      <Lines units={units} isSale={isSale} />
    </>
  );
}

const atDepot =
  (type: string, sign?: number): EventForm['eventOf'] =>
  (form) => ({ type, day: form.day('day'), depot: form.text('site'), lines: linesIn(form, sign) });

export const ORDER_FORM: EventForm = {
  name: 'Order placed',
  icon: ShoppingCart,
  note: 'A purchase order that was placed elsewhere.',
  Fields: ({ openDay }) => (
    <>
      <div className="fields">
        <InputField label="Order number" name="order" required />
        <DayField label="Ordered on" name="orderedOn" day={openDay} required />
        <DayField label="Due on" name="dueDay" hint="Empty for each part’s lead time." />
      </div>
      <Lines units="Units ordered" />
    </>
  ),
  eventOf(form) {
    const order = { order: form.text('order'), orderedOn: form.day('orderedOn'), dueDay: form.day('dueDay') };
    return { type: 'order.placed', lines: linesIn(form).map((line) => ({ ...line, ...order })) };
  },
};

/** The events that list parts and units. */
export const STOCK_FORMS: readonly EventForm[] = [
  {
    name: 'Sale',
    icon: ReceiptText,
    note: 'What was handed over at a counter, and what was asked for in vain.',
    Fields: fieldsOf('Units sold', 'Site', true),
    eventOf: atDepot('sales.recorded'),
  },
  {
    name: 'Return',
    icon: RotateCcw,
    note: 'What a customer brought back. It goes on the shelf.',
    Fields: fieldsOf('Units returned', 'Site'),
    eventOf: atDepot('sales.recorded', -1),
  },
  {
    name: 'Count',
    icon: ClipboardCheck,
    note: 'What was on the shelf as the day began, before its deliveries and sales.',
    Fields: fieldsOf('Units counted', 'Site'),
    eventOf: (form) => ({
      type: 'stock.counted',
      day: form.day('day'),
      site: form.text('site'),
      lines: linesIn(form),
    }),
  },
  {
    name: 'Receipt',
    icon: PackagePlus,
    note: 'What reached the warehouse. It replaces these parts’ regular supply of that day, and fills their oldest orders.',
    Fields: fieldsOf('Units received'),
    eventOf: (form) => ({ type: 'supply.received', day: form.day('day'), lines: linesIn(form) }),
  },
  ORDER_FORM,
  {
    name: 'Day’s orders',
    icon: ListOrdered,
    note: 'A depot’s whole demand for the day, in place of its sales. The twin works out what is served.',
    Fields: fieldsOf('Units ordered', 'Depot'),
    eventOf: atDepot('demand.reported'),
  },
];
